#include "core/grade/simulate/imitation.h"

#include <gtest/gtest.h>

#include "core/grade/simulate/sample_faces.h"
#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

testing::AssertionResult Draws(const Exercise& exercise, const Habits& habits,
                               const ColorField& expected) {
  const Picture drawn = Imitate(DrawingOf(exercise, habits));
  const Picture right = PictureOfField(exercise.options.width, expected);
  for (size_t i = 0; i < right.pixels.size(); ++i) {
    if (drawn.pixels[i] == right.pixels[i]) continue;
    return testing::AssertionFailure()
           << "pixel " << right.PixelOf(i).x << ", " << right.PixelOf(i).y << " differs";
  }
  return testing::AssertionSuccess();
}

TEST(Imitation, SamplingMistakesMoveARectangleAsTheirNamesSay) {
  Exercise exercise = FlatExercise();
  AddRectangle(exercise, 4.25, 6.25, 20.75, 12.75, kRedColor);
  EXPECT_TRUE(Draws(exercise, {}, RectangleField(4, 6, 21, 13)));
  EXPECT_TRUE(Draws(exercise, HabitsOf("y_flipped"), RectangleField(4, 19, 21, 26)));
  EXPECT_TRUE(Draws(exercise, HabitsOf("row_off_by_one"), RectangleField(4, 7, 21, 14)));
  // Pixel (x, y) is sampled at (x, y + 1), so columns 5 to 20 and rows 6 to 11 are inside.
  EXPECT_TRUE(Draws(exercise, HabitsOf("corner_sampling"), RectangleField(5, 6, 21, 12)));
  // With y up, both loops stop before the pixel that the bounds end in.
  EXPECT_TRUE(Draws(exercise, HabitsOf("bounding_box_truncated"), RectangleField(4, 7, 20, 13)));
}

TEST(Imitation, DepthMistakesChooseAmongThreeLayers) {
  Exercise exercise = FlatExercise();
  AddRectangle(exercise, 0, 0, 32, 32, kBlueColor, 0.75);
  AddRectangle(exercise, 0, 0, 32, 32, kRedColor, 0.25);
  AddRectangle(exercise, 0, 0, 32, 32, kWhiteColor, 0.5);
  const auto all = [](Vector3 color) { return RectangleField(0, 0, 32, 32, color); };
  EXPECT_TRUE(Draws(exercise, {}, all(kRedColor)));
  EXPECT_TRUE(Draws(exercise, HabitsOf("depth_reversed"), all(kBlueColor)));
  EXPECT_TRUE(Draws(exercise, HabitsOf("no_depth_test"), all(kWhiteColor)));
  EXPECT_TRUE(Draws(exercise, HabitsOf("depth_cleared_to_zero", 1), all({})));
}

TEST(Imitation, OneWindingKeepsOnlyFacesThatAppearThatWay) {
  Exercise exercise = FlatExercise();
  AddRectangle(exercise, 2, 2, 10, 10, kRedColor);    // Clockwise, since y is down.
  AddRectangle(exercise, 30, 2, 20, 10, kBlueColor);  // Counter-clockwise.
  EXPECT_TRUE(
      Draws(exercise, HabitsOf("one_winding_only", 0), RectangleField(20, 2, 30, 10, kBlueColor)));
  EXPECT_TRUE(Draws(exercise, HabitsOf("one_winding_only", 1), RectangleField(2, 2, 10, 10)));
}

TEST(Imitation, ExclusiveEdgesLeaveACrackAlongASharedDiagonal) {
  Exercise exercise = FlatExercise();
  AddRectangle(exercise, 8, 8, 24, 24, kRedColor);
  const ColorField square = RectangleField(8, 8, 24, 24);
  EXPECT_TRUE(Draws(exercise, {}, square));
  EXPECT_TRUE(Draws(exercise, HabitsOf("edges_exclusive"),
                    [&](double x, double y) { return x == y ? Vector3{} : square(x, y); }));
}

TEST(Imitation, LineIsHiddenOnlyWhereAFaceIsInFront) {
  Exercise exercise = FlatExercise();
  AddRectangle(exercise, 0, 0, 8, 32, {}, 0.5);
  AddRectangle(exercise, 16, 0, 32, 32, {}, -0.5);
  AddSegment(exercise, 2.25, 10.25, 30, 10.25);
  EXPECT_TRUE(Draws(exercise, {}, RectangleField(2, 10, 16, 11, kWhiteColor)));
}

TEST(SampleFaces, RoughColorsAreWithinTwoLevelsOfExactOnes) {
  const Exercise exercise = PerspectiveExercise();
  const Picture exact = SampleFaces(DrawingOf(exercise));
  const Picture rough = SampleFaces(DrawingOf(exercise), Accuracy::kAboutOneLevel);
  for (size_t i = 0; i < exact.pixels.size(); ++i)
    ASSERT_LE(Apart(exact.pixels[i], rough.pixels[i]), 2) << "pixel " << i;
  EXPECT_TRUE(exact.pixels != rough.pixels);
}

}  // namespace
}  // namespace frustum::grade
