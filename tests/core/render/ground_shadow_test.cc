#include <gtest/gtest.h>

#include "core/viewing/pose.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

// A ball on the ground, seen from this height. The picture's middle column runs through it.
Shot BallFrom(double height, double opacity) {
  Random random(1);
  Shot shot = {
      .camera = Camera::WithLens(EyeFromWorld(LookAt{{0, height, 5}, {}}),
                                 {{-3, 3, -3, 3, 1, 20}, /*parallel=*/true}),
      .options = {
          .width = 120, .height = 120, .shading = Shading::kPhong, .outputs = kBasicOutputs}};
  shot.scene.background = shot.scene.ambient = {1, 1, 1};
  shot.scene.ground_shadow_opacity = opacity;
  Place(shot.scene, BumpyBall(random, 30));
  return shot;
}

TEST(GroundShadow, FadesSmoothlyAwayFromTheObjectAndChangesNoOtherOutput) {
  const Frame plain = Draw(BallFrom(2, 0));
  const Frame shadowed = Draw(BallFrom(2, 1));
  for (const Output output : {Output::kDepth, Output::kIds, Output::kNormals})
    EXPECT_TRUE(std::ranges::equal(plain.Bytes(output), shadowed.Bytes(output)));
  std::vector<int> reds;
  for (int y = 60; y < 120; ++y) {
    const size_t i = shadowed.IndexOf(60, y);
    const auto red = static_cast<int>(shadowed.Pixels<Output::kColor>()[i] & 255);
    if (shadowed.Pixels<Output::kIds>()[i] == kNoPixelId)
      reds.push_back(red);
    else
      EXPECT_EQ(red, 255);
  }
  EXPECT_LT(reds.front(), 160);
  EXPECT_EQ(reds.back(), 255);
  EXPECT_TRUE(std::ranges::is_sorted(reds));
  EXPECT_GT(std::ranges::count_if(reds, [](int red) { return red < 255; }), 5);
}

TEST(GroundShadow, IsNotSeenFromBelowOrEdgeOn) {
  for (const double height : {0.0, -2.0})
    EXPECT_TRUE(SameImages(Draw(BallFrom(height, 1)), Draw(BallFrom(height, 0)))) << height;
}

TEST(GroundShadow, IsBlackWithAlphaOnATransparentBackground) {
  Shot shot = BallFrom(2, 1);
  const Frame on_white = Draw(shot);
  shot.scene.background_alpha = 0;
  const Frame on_nothing = Draw(shot);
  const size_t below_the_ball = on_white.IndexOf(60, 82);
  const Rgba8 pixel = on_nothing.Pixels<Output::kColor>()[below_the_ball];
  EXPECT_EQ(pixel & 0xFF'FFFF, 0U);
  EXPECT_GT(pixel >> 24, 20U);
  EXPECT_NEAR(pixel >> 24, 255 - (on_white.Pixels<Output::kColor>()[below_the_ball] & 255), 1);
}

}  // namespace

}  // namespace frustum::test
