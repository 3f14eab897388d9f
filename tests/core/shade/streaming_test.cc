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

}  // namespace
}  // namespace frustum::test
