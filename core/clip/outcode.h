#pragma once

#include <cstdint>

#include "core/math/vector.h"

namespace frustum {

// One bit for each plane of the view volume that a point is outside of.
using Outcode = uint32_t;
inline constexpr Outcode kBeforeNear = 1 << 0;
inline constexpr Outcode kBeyondFar = 1 << 1;
inline constexpr Outcode kLeftOfView = 1 << 2;
inline constexpr Outcode kRightOfView = 1 << 3;
inline constexpr Outcode kBelowView = 1 << 4;
inline constexpr Outcode kAboveView = 1 << 5;
inline constexpr Outcode kAllPlanes = (1 << 6) - 1;

// The points of clip space with |x| <= x_limit w, |y| <= y_limit w and |z| <= w. The default is the
// view volume; larger limits give a guard band around it.
struct ClipVolume {
  double x_limit = 1;
  double y_limit = 1;

  // Proportional to the distance from one plane, and negative outside it.
  double DistanceInside(Outcode plane, Vector4 p) const {
    switch (plane) {
      case kBeforeNear:
        return p.w + p.z;
      case kBeyondFar:
        return p.w - p.z;
      case kLeftOfView:
        return x_limit * p.w + p.x;
      case kRightOfView:
        return x_limit * p.w - p.x;
      case kBelowView:
        return y_limit * p.w + p.y;
      default:
        return y_limit * p.w - p.y;
    }
  }

  Outcode OutcodeOf(Vector4 p) const {
    Outcode code = 0;
    for (Outcode plane = kBeforeNear; plane <= kAboveView; plane <<= 1) {
      if (DistanceInside(plane, p) < 0) code |= plane;
    }
    return code;
  }
};

}  // namespace frustum
