// Between eye space and the picture, for every camera: with a matrix alone, or behind a lens.
#pragma once

#include <optional>

#include "core/viewing/camera.h"
#include "core/viewing/distortion.h"

namespace frustum {

// The points origin + t direction.
struct Ray {
  Vector3 origin, direction;
};

// Takes a point or a direction from eye space to OpenCV's camera space, or back.
inline Vector3 TurnedAboutX(Vector3 v) { return {v.x, -v.y, -v.z}; }

class Sight {
 public:
  explicit Sight(const Camera& camera);

  // The line of sight through a point of the picture, in eye space, or none where a lens shows
  // nothing. Its direction is a unit vector. It starts at the eye or, in a parallel view, at z = 0.
  std::optional<Ray> RayThrough(double ndc_x, double ndc_y) const;

  // The point of the lens's image plane that a point of the picture shows. Requires optics, whose
  // projection has its centre at the origin and w = -z.
  PlanePoint ImagePointAt(double ndc_x, double ndc_y) const {
    const Vector4 ndc = {ndc_x, ndc_y, 0, 1};
    return {Dot(eye_from_clip_.Row(0), ndc), -Dot(eye_from_clip_.Row(1), ndc)};
  }

  // Where a point of eye space appears, inside the picture or not. Empty if it has no image.
  std::optional<Vector3> NdcOf(Vector3 eye_point) const;

  // The point that the camera's matrix alone shows where the lens shows this one, and as far ahead.
  std::optional<Vector3> Bend(Vector3 eye_point) const;
  // The inverse of Bend.
  std::optional<Vector3> Straighten(Vector3 bent_point) const;

  // Null for a camera that is a matrix alone.
  const Optics* optics() const { return optics_.get(); }
  // Whether the left and right edges of the picture meet.
  bool wraps() const;

 private:
  std::shared_ptr<const Optics> optics_;
  Matrix4 clip_from_eye_, eye_from_clip_;
  bool parallel_;
  Vector3 center_;  // The centre of projection, or the unit direction of a parallel view.
};

}  // namespace frustum
