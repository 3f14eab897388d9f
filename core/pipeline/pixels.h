// The values that a frame's pixels hold.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "core/math/vector.h"

namespace frustum {

// Red in the low byte, then green, blue and alpha.
using Rgba8 = uint32_t;

// round(255 x clamp(c)) for each channel, with halves rounded up.
inline Rgba8 PackColor(Vector3 rgb, double alpha = 1) {
  const auto level = [](double c) {
    return static_cast<uint32_t>(255 * (c > 0 ? std::min(c, 1.0) : 0) + 0.5);
  };
  return level(rgb.x) | level(rgb.y) << 8 | level(rgb.z) << 16 | level(alpha) << 24;
}

// What a pixel shows; -1 twice where nothing is drawn.
struct PixelId {
  int32_t node, primitive;

  friend bool operator==(const PixelId&, const PixelId&) = default;
};
inline constexpr PixelId kNoPixelId = {-1, -1};

// The depth output where nothing is drawn.
inline constexpr float kNoDistance = std::numeric_limits<float>::infinity();

// Float colours stop at this size, so that no sum of samples overflows.
inline constexpr float kBrightestFloatColor = 0x1p60F;

// A float that an output does not have. A NaN that comes out of arithmetic is never written, as its
// bits differ between processors.
inline constexpr float kNoValue = std::numeric_limits<float>::quiet_NaN();
// Two of these words are the NaN of an output of doubles.
inline constexpr uint32_t kNanWord = 0x7FF8'0000;

}  // namespace frustum
