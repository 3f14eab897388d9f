#include "core/shade/sample_sum.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <cmath>
#include <memory>

#include "core/math/gamma.h"

namespace frustum::test {
namespace {

TEST(SampleSum, SrgbLevelsAreThoseOfTheTableOnBothSidesOfEveryStep) {
  // In levels, from the middle between two.
  constexpr std::array<double, 9> kOffsets = {-0.4, -1e-3, -6e-4, -1e-4, 0, 1e-4, 6e-4, 1e-3, 0.4};
  const auto sum = std::make_unique<LightTile>();
  std::array<Rgba8, Tile::kSamples> pixels;
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    for (const double offset : kOffsets) {
      sum->Fill({0, 0, 0, 1});
      for (int i = 0; i < Tile::kSamples; ++i) {
        const int level = i / (Tile::kSamples / 256);
        sum->planes[0][i] = static_cast<float>(LinearFromSrgb((level + 0.5 + offset) / 255));
      }
      hwy::SetSupportedTargetsForTest(target);
      PackMeans(*sum, {.samples = 1, .srgb = true}, pixels);
      hwy::SetSupportedTargetsForTest(0);
      for (int i = 0; i < Tile::kSamples; ++i) {
        ASSERT_EQ(pixels[i], 0xFF00'0000 | SrgbLevel(sum->planes[0][i]))
            << i << ", " << offset << ", " << hwy::TargetName(target);
      }
    }
  }
}

}  // namespace
}  // namespace frustum::test
