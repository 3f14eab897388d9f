#include "core/viewing/unproject.h"

namespace frustum {

std::optional<Vector3> EyePointAt(const Camera& camera, double x, double y, double distance) {
  // The line of sight is where two planes meet. With z known, they are two equations in x and y.
  const Matrix4& m = camera.clip_from_eye;
  const Vector4 a = m.Row(0) - x * m.Row(3);
  const Vector4 b = m.Row(1) - y * m.Row(3);
  const double z = -distance;
  const double rest_a = a.z * z + a.w;
  const double rest_b = b.z * z + b.w;
  const double determinant = a.x * b.y - a.y * b.x;
  const Vector3 point = {(a.y * rest_b - b.y * rest_a) / determinant,
                         (b.x * rest_a - a.x * rest_b) / determinant, z};
  if (!std::isfinite(point.x + point.y) || Dot(m.Row(3), Point(point)) <= 0) return std::nullopt;
  return point;
}

}  // namespace frustum
