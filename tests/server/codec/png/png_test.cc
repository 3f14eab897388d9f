#include "server/codec/png/png.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "tests/support/picture.h"
#include "tests/support/random.h"

namespace frustum::test {
namespace {

// Noise, slopes and runs of every length.
std::vector<Rgba8> VariedPixels(Random& random, size_t count) {
  std::vector<Rgba8> pixels;
  while (pixels.size() < count) {
    auto color = static_cast<Rgba8>(random.Uniform(0, 0x1p32));
    const Rgba8 step = random.Chance(0.3) ? 0x010203 : 0;
    for (int run = random.Between(1, 1 << random.Between(0, 9)); run > 0; --run)
      pixels.push_back(color += step);
  }
  pixels.resize(count);
  return pixels;
}

TEST(PngEncoder, LibpngReadsEveryPixelBackWhateverTheInstructionSet) {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const int width = random.Between(1, trial < 10 ? 3 : 300);
    const int height = random.Between(1, trial < 5 ? 2 : 80);
    const bool alpha = trial % 2 == 0;
    std::vector<Rgba8> pixels =
        trial % 7 == 0 ? std::vector<Rgba8>(width * height) : VariedPixels(random, width * height);
    const auto encoded = [&] {
      using enum server::PngEncoder::Pixels;
      std::string bytes;
      server::PngEncoder(width, height, alpha ? kRgba : kRgb).Append(pixels, bytes);
      return bytes;
    };
    const std::string file = encoded();
    for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      EXPECT_TRUE(encoded() == file);
    }
    hwy::SetSupportedTargetsForTest(0);
    for (Rgba8& pixel : pixels) pixel |= alpha ? 0 : 0xFF00'0000;
    ASSERT_EQ(std::memcmp(DecodePng(file).pixels.data(), pixels.data(), 4 * pixels.size()), 0)
        << trial;
  }
}

}  // namespace
}  // namespace frustum::test
