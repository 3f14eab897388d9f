#include "core/viewing/projection.h"

#include "core/math/angle.h"
#include "system/precondition.h"

namespace frustum {

ViewVolume VolumeOf(const FieldOfView& field) {
  FRUSTUM_REQUIRE(0 < field.fovy_degrees && field.fovy_degrees < 180);
  const double top = field.near * TanDegrees(field.fovy_degrees / 2);
  const double right = top * field.aspect;
  return {-right, right, -top, top, field.near, field.far};
}

ViewVolume VolumeOf(const Intrinsics& intrinsics, int width, int height) {
  FRUSTUM_REQUIRE(intrinsics.fx > 0 && intrinsics.fy > 0);
  const auto [fx, fy, cx, cy, near, far] = intrinsics;
  // The image's edges are half a pixel beyond the centres of the outermost pixels.
  return {(-0.5 - cx) * near / fx,
          (width - 0.5 - cx) * near / fx,
          (cy + 0.5 - height) * near / fy,
          (cy + 0.5) * near / fy,
          near,
          far};
}

Matrix4 ClipFromEye(const Lens& lens) {
  if (!lens.parallel) return PerspectiveClipFromEye(lens.volume);
  return OrthographicClipFromEye(lens.volume) * ShearMatrix(lens.shear);
}

// clang-format off
Matrix4 ShearMatrix(const Shear& shear) {
  const auto [x, y, distance] = shear;
  return {{1, 0, -x, -distance * x,
           0, 1, -y, -distance * y,
           0, 0, 1,  0,
           0, 0, 0,  1}};
}

Matrix4 PerspectiveClipFromEye(const ViewVolume& volume) {
  const auto [l, r, b, t, n, f] = volume;
  FRUSTUM_REQUIRE((0 < n && n < f) || !std::isfinite(f));
  return {{2 * n / (r - l), 0,               (r + l) / (r - l),  0,
           0,               2 * n / (t - b), (t + b) / (t - b),  0,
           0,               0,               -(f + n) / (f - n), -2 * f * n / (f - n),
           0,               0,               -1,                 0}};
}

Matrix4 OrthographicClipFromEye(const ViewVolume& volume) {
  const auto [l, r, b, t, n, f] = volume;
  FRUSTUM_REQUIRE(n != f);
  return {{2 / (r - l), 0,           0,            -(r + l) / (r - l),
           0,           2 / (t - b), 0,            -(t + b) / (t - b),
           0,           0,           -2 / (f - n), -(f + n) / (f - n),
           0,           0,           0,            1}};
}
// clang-format on

}  // namespace frustum
