#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "core/reference/render.h"
#include "tests/support/random_scenes.h"

namespace frustum::test {
namespace {

// Each block of samples lies among a few texels, which some instruction sets load together.
TEST(TextureFilter, MagnifiedTextureHasTheReferencesColorsOnEveryInstructionSet) {
  for (int seed = 0; seed < 36; ++seed) {
    Random random(seed);
    const int width = 1 + seed % 6;
    const int height = 1 + seed / 6;
    std::vector<uint8_t> pixels(size_t{3} * width * height);
    for (uint8_t& level : pixels) level = static_cast<uint8_t>(random.Between(0, 255));
    MeshLists square = {{-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0}, {0, 1, 2, 0, 2, 3}};
    for (int i = 0; i < 8; ++i) square.uvs.push_back(static_cast<float>(random.Uniform(-2, 2)));
    Shot shot = {.options = {.width = 70, .height = 60, .shading = Shading::kUnlit}};
    Material material;
    material.maps[Map::kColor].texture = std::make_shared<Texture>(width, height, 3, pixels);
    Place(shot.scene, square, {}, material);

    const Frame expected = reference::Render(shot.scene, shot.camera, shot.options);
    const Frame best = Draw(shot);
    const auto wanted = std::as_bytes(expected.Pixels<Output::kColor>());
    const auto drawn = std::as_bytes(best.Pixels<Output::kColor>());
    for (size_t i = 0; i < wanted.size(); ++i)
      ASSERT_NEAR(static_cast<int>(drawn[i]), static_cast<int>(wanted[i]), 1) << "seed " << seed;
    for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      const Frame other = Draw(shot);
      hwy::SetSupportedTargetsForTest(0);
      ASSERT_TRUE(SameImages(best, other)) << "seed " << seed << ", " << hwy::TargetName(target);
    }
  }
}

// Black and white texels in turn are the worst case for weights that are rounded.
TEST(TextureFilter, ChequerIsWithinAThirtiethOfALevelOfItsFormulaAndAPlainChannelIsExact) {
  constexpr int kSide = 211;
  const std::vector<uint8_t> pixels = {0, 77, 0, 255, 77, 0, 255, 77, 0, 0, 77, 0};
  MeshLists square = {{-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0}, {0, 1, 2, 0, 2, 3}};
  square.uvs = {0.25F, 0.25F, 0.75F, 0.25F, 0.75F, 0.75F, 0.25F, 0.75F};
  Shot shot = {.options = {.width = kSide, .height = kSide, .shading = Shading::kUnlit}};
  shot.options.outputs = {Output::kFloatColor};
  Material material;
  material.maps[Map::kColor].texture = std::make_shared<Texture>(2, 2, 3, pixels);
  Place(shot.scene, square, {}, material);
  const Frame frame = Draw(shot);
  const auto colors = frame.Pixels<Output::kFloatColor>();
  EXPECT_FLOAT_EQ(colors[0][1], 77 / 255.0F);
  for (int i = 0; i < kSide * kSide; ++i) {
    const int row = i / kSide;
    const double across = (i % kSide + 0.5) / kSide;
    const double down = (row + 0.5) / kSide;
    ASSERT_NEAR(colors[i][0], across * (1 - down) + down * (1 - across), 1.0 / 30 / 255) << i;
    ASSERT_EQ(colors[i][1], colors[0][1]) << i;
  }
}

// A cutoff makes ids and depths depend on the last digits of alpha.
TEST(TextureFilter, AlphaIsFilteredToAFloatsPrecision) {
  constexpr int kWidth = 997;
  const std::vector<uint8_t> pixels = {255, 0, 255, 255};
  MeshLists square = {{-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0}, {0, 1, 2, 0, 2, 3}};
  square.uvs = {0.25F, 0.5F, 0.75F, 0.5F, 0.75F, 0.5F, 0.25F, 0.5F};
  Shot shot = {.options = {.width = kWidth, .height = 1, .shading = Shading::kUnlit}};
  shot.options.outputs = {Output::kFloatColor};
  shot.scene.background_alpha = 0;
  Material material;
  material.alpha_mode = AlphaMode::kBlend;
  material.maps[Map::kColor].texture = std::make_shared<Texture>(2, 1, 2, pixels);
  Place(shot.scene, square, {}, material);
  const Frame frame = Draw(shot);
  for (int x = 0; x < kWidth; ++x)
    ASSERT_NEAR(frame.Pixels<Output::kFloatColor>()[x][3], (x + 0.5) / kWidth, 2e-6) << x;
}

}  // namespace
}  // namespace frustum::test
