#pragma once

#include <array>
#include <cstdint>

namespace frustum {

// Some samples of a group. They are shaded together, one stage at a time: a processor overlaps the
// turns of a loop only if each is short.
struct SampleBatch {
  static constexpr int kCapacity = 256;
  template <typename T>
  using PerSample = std::array<T, kCapacity>;

  // Each sample's index in the tile, row by row, and its triangle's number in the mesh. Both are
  // filled up to whole vectors with copies of a sample.
  alignas(64) PerSample<int32_t> place;
  alignas(64) PerSample<uint32_t> triangle;
  int count;
};

}  // namespace frustum
