#include "core/grade/judge/submission.h"

#include <gtest/gtest.h>

#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

TEST(Submission, ForegroundIsWhatDiffersFromTheBackground) {
  const Submission submission = HandIn(PictureOfField(32, RectangleField(4, 6, 20, 9)));
  const auto [left, top, right, bottom] = submission.foreground;
  EXPECT_EQ((std::array{left, top, right, bottom}), (std::array{4, 6, 20, 9}));
  EXPECT_EQ(submission.foreground_pixels, 16U * 3);
  EXPECT_FALSE(submission.one_color);
  EXPECT_TRUE(HandIn(PictureOfField(32, RectangleField(0, 0, 32, 32))).one_color);
}

TEST(Submission, BackgroundIsRecognisedThroughGammaAndSwappedChannels) {
  const Vector3 written = {0, 0, std::pow(0.2, 1 / 2.2)};
  const Submission submission(PictureOfField(32, RectangleField(0, 0, 32, 32, written)), false,
                              {0.2 * 255, 0, 0});
  EXPECT_EQ(submission.foreground_pixels, 0U);
}

TEST(Submission, SupersampledEdgesAreToldFromAliasedOnes) {
  const auto disc = [](double x, double y) {
    return Length({x - 16, y - 16}) < 11 ? kWhiteColor : Vector3{};
  };
  EXPECT_FALSE(HandIn(PictureOfField(32, disc)).blends_edges);
  EXPECT_TRUE(HandIn(PictureOfField(32, disc, 2)).blends_edges);
}

TEST(Submission, LossyFileIsAllowedMoreNoiseNearAnEdgeThanFarFromIt) {
  const Picture picture = PictureOfField(64, RectangleField(0, 0, 12, 64));
  const Submission lossy(picture, true, {});
  EXPECT_GE(lossy.SlackAt({14, 30}, 4), 255);
  EXPECT_LT(lossy.SlackAt({60, 30}, 4), 16);
  EXPECT_EQ(HandIn(picture).SlackAt({14, 30}, 4), 4);
}

}  // namespace
}  // namespace frustum::grade
