#include "core/viewing/projection.h"

#include "core/math/angle.h"

namespace frustum {

ViewVolume VolumeOf(const FieldOfView& field) {
  const double top = field.near * TanDegrees(field.fovy_degrees / 2);
  const double right = top * field.aspect;
  return {-right, right, -top, top, field.near, field.far};
}

// clang-format off
Matrix4 PerspectiveClipFromEye(const ViewVolume& volume) {
  const auto [l, r, b, t, n, f] = volume;
  return {{2 * n / (r - l), 0,               (r + l) / (r - l),  0,
           0,               2 * n / (t - b), (t + b) / (t - b),  0,
           0,               0,               -(f + n) / (f - n), -2 * f * n / (f - n),
           0,               0,               -1,                 0}};
}

Matrix4 OrthographicClipFromEye(const ViewVolume& volume) {
  const auto [l, r, b, t, n, f] = volume;
  return {{2 / (r - l), 0,           0,            -(r + l) / (r - l),
           0,           2 / (t - b), 0,            -(t + b) / (t - b),
           0,           0,           -2 / (f - n), -(f + n) / (f - n),
           0,           0,           0,            1}};
}
// clang-format on

}  // namespace frustum
