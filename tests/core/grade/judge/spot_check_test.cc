#include "core/grade/judge/spot_check.h"

#include <gtest/gtest.h>

#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

struct SpotCheck : testing::Test {
  SpotCheck() { AddRectangle(exercise, 8, 4, 24, 12, kRedColor); }

  Exercise exercise = FlatExercise();
  const Submission submission = HandIn(PictureOfField(32, RectangleField(8, 4, 24, 12)));
  const std::vector<Pixel> probes = {{10, 6}, {20, 10}, {2, 2}};
};

TEST_F(SpotCheck, OneWrongProbeIsForgivenAndTwoAreNot) {
  const Drawing flipped = DrawingOf(exercise, HabitsOf("y_flipped"));
  EXPECT_TRUE(PassesSpotCheck(DrawingOf(exercise), probes, submission, {}));
  EXPECT_TRUE(PassesSpotCheck(flipped, std::span(probes).last(2), submission, {}));
  EXPECT_FALSE(PassesSpotCheck(flipped, probes, submission, {}));
}

TEST_F(SpotCheck, MissingLineFailsWithoutAnyProbe) {
  AddSegment(exercise, 4, 20.5, 28, 20.5);
  EXPECT_FALSE(PassesSpotCheck(DrawingOf(exercise), {}, submission, {}));
}

TEST_F(SpotCheck, WrongOutlineIsLessLikeThanWrongColor) {
  const auto unlikeness = [&](const Habits& habits) {
    return Unlikeness(DrawingOf(exercise, habits), probes, submission, {});
  };
  EXPECT_EQ(unlikeness({}), 0);
  EXPECT_GT(unlikeness(HabitsOf("red_blue_swapped")), 0);
  EXPECT_GT(unlikeness(HabitsOf("y_flipped")), unlikeness(HabitsOf("red_blue_swapped")));
}

}  // namespace
}  // namespace frustum::grade
