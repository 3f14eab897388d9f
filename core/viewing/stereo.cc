#include "core/viewing/stereo.h"

#include "core/viewing/transform.h"
#include "system/precondition.h"

namespace frustum {
namespace {

// The eye moves by `offset` along u, and its window moves back onto the same zero-parallax plane.
Camera MoveEye(const Camera& camera, double offset, double zero_parallax_distance) {
  const Matrix4 eye_from_world = Translate({-offset, 0, 0}) * camera.eye_from_world;
  const double slope = offset / zero_parallax_distance;
  if (!camera.lens) return {eye_from_world, camera.clip_from_eye * ShearMatrix({.dx_dz = slope})};
  Lens lens = *camera.lens;
  lens.volume.left -= slope * lens.volume.near;
  lens.volume.right -= slope * lens.volume.near;
  return Camera::WithLens(eye_from_world, lens);
}

}  // namespace

StereoCameras SplitIntoEyes(const Camera& camera, const StereoBase& base) {
  FRUSTUM_REQUIRE(!IsParallel(camera.clip_from_eye));
  return {MoveEye(camera, -base.eye_separation / 2, base.zero_parallax_distance),
          MoveEye(camera, base.eye_separation / 2, base.zero_parallax_distance)};
}

}  // namespace frustum
