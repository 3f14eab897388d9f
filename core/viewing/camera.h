#pragma once

#include <memory>
#include <optional>

#include "core/math/matrix.h"
#include "core/viewing/projection.h"

namespace frustum {

class Optics;

// What every kind of pose and projection comes down to, in OpenGL's convention. Both matrices are
// invertible, and `eye_from_world` is affine.
struct Camera {
  Matrix4 eye_from_world;
  Matrix4 clip_from_eye;
  // What `clip_from_eye` was made from, unless it was given as it is.
  std::optional<Lens> lens;
  // Set if rays are bent before they meet the picture. `clip_from_eye` is then a perspective from
  // the origin with w = -z, and applies to what Sight::Bend gives.
  std::shared_ptr<const Optics> optics;

  static Camera WithLens(const Matrix4& eye_from_world, const Lens& lens) {
    return {eye_from_world, ClipFromEye(lens), lens};
  }

  Matrix4 ClipFromWorld() const { return clip_from_eye * eye_from_world; }
  Vector3 Eye() const { return Xyz(Inverse(eye_from_world).value().Column(3)); }

  // Where the lines of sight meet, in the world: at infinity in a parallel view. Adding it to a
  // point brings that nearer along its line of sight.
  Vector4 CenterOfProjection() const {
    return Inverse(eye_from_world).value() * (-1 * Inverse(clip_from_eye).value().Column(2));
  }

  // Whether the picture is a mirror image, so that faces turned to the eye appear clockwise.
  bool Mirrors() const;

  // The camera whose whole picture is this part of this one's, given in NDC. Requires that it has
  // no optics.
  Camera Cropped(double left, double right, double bottom, double top) const;
};

}  // namespace frustum
