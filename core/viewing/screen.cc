#include "core/viewing/screen.h"

#include "core/viewing/transform.h"
#include "system/precondition.h"

namespace frustum {

Camera CameraThrough(const Screen& screen, Vector3 eye, double near, double far) {
  FRUSTUM_REQUIRE(screen.DistanceOf(eye) != 0);
  FRUSTUM_REQUIRE(0 < near && near < far);
  const double distance = screen.DistanceOf(eye);
  const Vector3 w = (distance < 0 ? -1.0 : 1.0) * Cross(screen.u, screen.v);
  const Matrix4 eye_from_world =
      Matrix4::FromRows(Direction(screen.u), Direction(screen.v), Direction(w), {0, 0, 0, 1}) *
      Translate(-eye);

  // The screen's edges, scaled back to the near plane.
  const double k = near / std::abs(distance);
  const double x = Dot(screen.u, screen.center - eye);
  const double y = Dot(screen.v, screen.center - eye);
  return Camera::WithLens(eye_from_world,
                          {{k * (x - screen.width / 2), k * (x + screen.width / 2),
                            k * (y - screen.height / 2), k * (y + screen.height / 2), near, far}});
}

}  // namespace frustum
