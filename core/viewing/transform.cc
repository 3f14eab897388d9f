#include "core/viewing/transform.h"

#include "core/math/angle.h"
#include "system/precondition.h"

namespace frustum {

// clang-format off
Matrix4 Translate(Vector3 offset) {
  return {{1, 0, 0, offset.x,
           0, 1, 0, offset.y,
           0, 0, 1, offset.z,
           0, 0, 0, 1}};
}

Matrix4 Scale(Vector3 factors) {
  return {{factors.x, 0,         0,         0,
           0,         factors.y, 0,         0,
           0,         0,         factors.z, 0,
           0,         0,         0,         1}};
}

// Rodrigues' formula.
Matrix4 Rotate(Vector3 axis, double degrees) {
  FRUSTUM_REQUIRE(axis != Vector3{});
  const auto [x, y, z] = Unit(axis);
  const auto [s, c] = SinCosDegrees(degrees);
  const double t = 1 - c;
  return {{t * x * x + c,     t * x * y - s * z, t * x * z + s * y, 0,
           t * x * y + s * z, t * y * y + c,     t * y * z - s * x, 0,
           t * x * z - s * y, t * y * z + s * x, t * z * z + c,     0,
           0,                 0,                 0,                 1}};
}

Matrix4 ProjectParallel(Vector3 direction) {
  FRUSTUM_REQUIRE(direction.z != 0);
  const auto [x, y, z] = direction;
  return {{1, 0, -x / z, 0,
           0, 1, -y / z, 0,
           0, 0, 0,      0,
           0, 0, 0,      1}};
}

Matrix4 ProjectCentral(Vector3 normal, double distance) {
  FRUSTUM_REQUIRE(distance != 0);
  const auto [x, y, z] = normal / distance;
  return {{1, 0, 0, 0,
           0, 1, 0, 0,
           0, 0, 1, 0,
           x, y, z, 0}};
}
// clang-format on

}  // namespace frustum
