#pragma once

#include <array>
#include <span>

namespace frustum {

inline constexpr int kMostSamples = 16;

// Right and down from a pixel's own sample, in sixteenths of a pixel.
using SampleOffset = std::array<int, 2>;

// Direct3D's standard patterns. No two samples share a row or a column. Requires 1, 4 or 16.
inline std::span<const SampleOffset> SamplePattern(int samples) {
  static constexpr std::array<SampleOffset, 1> kOne{};
  static constexpr std::array<SampleOffset, 4> kFour = {{{-2, -6}, {6, -2}, {-6, 2}, {2, 6}}};
  static constexpr std::array<SampleOffset, kMostSamples> kSixteen = {{{1, 1},
                                                                       {-1, -3},
                                                                       {-3, 2},
                                                                       {4, -1},
                                                                       {-5, -2},
                                                                       {2, 5},
                                                                       {5, 3},
                                                                       {3, -5},
                                                                       {-2, 6},
                                                                       {0, -7},
                                                                       {-4, -6},
                                                                       {-6, 4},
                                                                       {-8, 0},
                                                                       {7, -4},
                                                                       {6, 7},
                                                                       {-7, -8}}};
  if (samples == 1) return kOne;
  if (samples == 4) return kFour;
  return kSixteen;
}

}  // namespace frustum
