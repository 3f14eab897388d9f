#include "core/grade/judge/score.h"

#include <gmock/gmock.h>

#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

// 16 x 16 red pixels, with aliased edges, in a picture of any size.
Submission RedSquare(int side = 32) {
  return HandIn(PictureOfField(side, RectangleField(8, 8, 24, 24)));
}

// The indices of the first so many pixels, which are background.
std::vector<uint32_t> FirstPixels(uint32_t count) {
  std::vector<uint32_t> indices(count);
  for (uint32_t i = 0; i < count; ++i) indices[i] = i;
  return indices;
}

TEST(PictureScore, IsTheRightFractionOfWhatIsDrawnHoweverLargeTheBackground) {
  EXPECT_DOUBLE_EQ(Score(RedSquare(32), FirstPixels(64), {}).score, 256.0 / (256 + 64));
  EXPECT_DOUBLE_EQ(Score(RedSquare(128), FirstPixels(64), {}).score, 256.0 / (256 + 64));
}

TEST(PictureScore, IsFullUpToTheAllowedWrongPixelsAndThenVisiblyLess) {
  const PictureVerdict allowed = Score(RedSquare(), FirstPixels(1), {.wrong_pixels = 1});
  EXPECT_TRUE(allowed.passed);
  EXPECT_EQ(allowed.score, 1);
  const PictureVerdict too_many = Score(RedSquare(), FirstPixels(2), {.wrong_pixels = 1});
  EXPECT_FALSE(too_many.passed);
  EXPECT_LE(too_many.score, 0.99);
}

TEST(PictureScore, OfAPictureOfOneColorIsZero) {
  const Submission red = HandIn(PictureOfField(32, RectangleField(0, 0, 32, 32)));
  EXPECT_EQ(Score(red, FirstPixels(1), {}).score, 0);
}

TEST(PictureScore, RightPictureFailsWithoutRequiredAntiAliasing) {
  const PictureVerdict verdict = Score(RedSquare(), {}, {.anti_aliasing = AntiAliasing::kRequired});
  EXPECT_FALSE(verdict.passed);
  EXPECT_THAT(verdict.observations, testing::ElementsAre(testing::HasSubstr("not anti-aliased")));
}

}  // namespace
}  // namespace frustum::grade
