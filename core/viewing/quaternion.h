#pragma once

#include "core/math/matrix.h"

namespace frustum {

// Hamilton's w + xi + yj + zk. A turn by an angle about a unit axis is (sin(angle / 2) axis,
// cos(angle / 2)).
struct Quaternion {
  double SquaredLength() const { return x * x + y * y + z * z + w * w; }

  double x = 0, y = 0, z = 0, w = 1;
};

// Turns, and then moves by the offset. The quaternion's length does not count, and must not be 0.
inline Matrix4 RigidMotion(const Quaternion& turn, Vector3 offset) {
  const auto [x, y, z, w] = turn;
  const double s = 2 / turn.SquaredLength();
  // clang-format off
  return {{1 - s * (y * y + z * z), s * (x * y - z * w),     s * (x * z + y * w),     offset.x,
           s * (x * y + z * w),     1 - s * (x * x + z * z), s * (y * z - x * w),     offset.y,
           s * (x * z - y * w),     s * (y * z + x * w),     1 - s * (x * x + y * y), offset.z,
           0,                       0,                       0,                       1}};
  // clang-format on
}

}  // namespace frustum
