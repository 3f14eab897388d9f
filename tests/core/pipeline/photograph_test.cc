#include <gmock/gmock.h>

#include "core/math/gamma.h"
#include "core/viewing/pose.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

// An empty scene before a grey photograph, or one with alpha, whose rows are `levels`.
Shot BeforeLevels(int width, int channels, const std::vector<uint8_t>& levels) {
  const int height = static_cast<int>(levels.size()) / width / channels;
  Shot shot = {.options = {.width = width, .height = height}};
  shot.options.photograph = std::make_shared<Texture>(width, height, channels, levels);
  return shot;
}

std::vector<int> RedsOf(const Shot& shot) {
  const Frame frame = Draw(shot);
  std::vector<int> reds;
  for (const Rgba8 pixel : frame.Pixels<Output::kColor>())
    reds.push_back(static_cast<int>(pixel & 255));
  return reds;
}

TEST(Photograph, PixelsThatNothingTouchesKeepTheirBytes) {
  int untouched = 0;
  for (int seed = 0; seed < 12; ++seed) {
    Shot shot = RandomShotOfAnyKind(seed);
    Random random(seed);
    RenderOptions& options = shot.options;
    options.viewport.reset();
    options.outputs = {Output::kColor};
    options.samples = std::array{1, 4, 16}[seed % 3];
    options.srgb = seed % 2 == 0;
    shot.scene.background_alpha = 0;
    const Frame cut_out = Draw(shot);
    options.photograph = RandomPhotograph(random, options.width, options.height);
    const Frame frame = Draw(shot);
    for (int i = 0; i < options.width * options.height; ++i) {
      if (cut_out.Pixels<Output::kColor>()[i] >> 24 != 0) continue;
      ++untouched;
      ASSERT_EQ(
          frame.Pixels<Output::kColor>()[i],
          *options.photograph->Texel(i % options.width, options.height - 1 - i / options.width))
          << "seed " << seed;
    }
  }
  EXPECT_GT(untouched, 50'000);
}

TEST(Photograph, ShowsThroughTransparentFacesAndEdgesInLinearLight) {
  Shot shot = BeforeLevels(3, 1, {200, 200, 200});
  shot.options.srgb = true;
  shot.options.samples = 4;
  // A black veil over the first pixel, and over half of the second.
  Material veil = {.color = {}};
  veil.alpha = 0.5;
  veil.alpha_mode = AlphaMode::kBlend;
  Place(shot.scene, {{-1, -1, 0, 0, -1, 0, 0, 1, 0, -1, 1, 0}, {0, 1, 2, 0, 2, 3}}, {}, veil);
  const auto dimmed = [](double share) {
    return std::lround(255 * SrgbFromLinear(share * LinearFromSrgb(200 / 255.0)));
  };
  EXPECT_THAT(RedsOf(shot), testing::ElementsAre(dimmed(0.5), dimmed(0.75), 200));
}

TEST(Photograph, IsDarkenedByTheGroundShadowAsABackgroundIs) {
  Shot shot = RandomPhysicalShot(1);
  shot.camera.eye_from_world = EyeFromWorld(LookAt{{0, 4, 4}, {0, -1, 0}, {0, 1, 0}});
  shot.options.outputs = {Output::kColor};
  shot.scene.background = {1, 1, 1};
  const Frame without_shadow = Draw(shot);
  shot.scene.ground_shadow_opacity = 1;
  const Frame on_white = Draw(shot);
  ASSERT_FALSE(SameImages(on_white, without_shadow));
  shot.scene.background = {};
  shot.options.photograph = BeforeLevels(1, 1, {255}).options.photograph;
  EXPECT_TRUE(SameImages(Draw(shot), on_white));
}

TEST(Photograph, LargerOneIsAveragedByArea) {
  Shot shot = BeforeLevels(3, 1, {0, 30, 90, 60, 90, 150});
  shot.options.width = 2;
  shot.options.height = 1;
  EXPECT_THAT(RedsOf(shot), testing::ElementsAre((2 * 30 + 60) / 3, (60 + 2 * 120) / 3));
}

TEST(Photograph, SmallerOneIsInterpolatedAndDoesNotWrap) {
  Shot shot = BeforeLevels(1, 1, {0, 200});
  shot.options.height = 4;
  EXPECT_THAT(RedsOf(shot), testing::ElementsAre(0, 50, 150, 200));
}

TEST(Photograph, FillsOnlyTheViewport) {
  Shot shot = BeforeLevels(1, 1, {10, 20});
  shot.scene.background = {1, 1, 1};
  shot.options.width = shot.options.height = 2;
  shot.options.viewport = {1, -1, 1, 2};
  EXPECT_THAT(RedsOf(shot), testing::ElementsAre(255, 255, 255, 10));
}

TEST(Photograph, BackgroundShowsWhereItIsTransparent) {
  Shot shot = BeforeLevels(3, 2, {100, 255, 100, 51, 100, 0});
  shot.scene.background = {1, 1, 1};
  EXPECT_THAT(RedsOf(shot), testing::ElementsAre(100, 100 / 5 + 255 * 4 / 5, 255));
}

}  // namespace
}  // namespace frustum::test
