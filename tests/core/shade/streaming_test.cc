#include "core/shade/streaming.h"

#include <gtest/gtest.h>

#include <numeric>
#include <vector>

namespace frustum::test {
namespace {

TEST(Streaming, WritesItsRowsAndNothingElseAtAnyAlignment) {
  constexpr size_t kStride = 53;
  std::vector<uint32_t> source(3 * size_t{64});
  std::iota(source.begin(), source.end(), 1);
  for (size_t first = 0; first < 16; ++first) {
    for (size_t width = 1; width <= kStride; ++width) {
      std::vector<uint32_t> copied(200), filled(200), copy(200), fill(200);
      StreamCopy(source.data(), 64, {&copied[first], kStride, width, 3});
      StreamFill(7, {&filled[first], kStride, width, 3});
      FinishStreaming();
      for (size_t i = 0; i < 3 * width; ++i) {
        copy[first + i / width * kStride + i % width] = source[i / width * 64 + i % width];
        fill[first + i / width * kStride + i % width] = 7;
      }
      ASSERT_EQ(copied, copy) << first << ", " << width;
      ASSERT_EQ(filled, fill) << first << ", " << width;
    }
  }
}

TEST(Streaming, RowsOfRgbGetThreeBytesOfEachWordAtAnyAlignment) {
  constexpr size_t kStride = 70;
  constexpr uint32_t kColor = 0x0403'0201;
  std::vector<uint32_t> source(2 * size_t{80});
  for (size_t i = 0; i < source.size(); ++i) source[i] = kColor * static_cast<uint32_t>(i + 1);
  for (size_t first = 0; first < 64; ++first) {
    for (size_t width = 1; width <= kStride; ++width) {
      std::vector<uint8_t> copied(500), filled(500), copy(500), fill(500);
      StreamCopy(source.data(), 80, {&copied[first], kStride, width, 2, /*is_rgb=*/true});
      StreamFill(kColor, {&filled[first], kStride, width, 2, /*is_rgb=*/true});
      FinishStreaming();
      for (size_t i = 0; i < 2 * width; ++i) {
        for (size_t channel = 0; channel < 3; ++channel) {
          const size_t at = first + 3 * (i / width * kStride + i % width) + channel;
          copy[at] = static_cast<uint8_t>(source[i / width * 80 + i % width] >> 8 * channel);
          fill[at] = static_cast<uint8_t>(channel + 1);
        }
      }
      ASSERT_EQ(copied, copy) << first << ", " << width;
      ASSERT_EQ(filled, fill) << first << ", " << width;
    }
  }
}

}  // namespace
}  // namespace frustum::test
