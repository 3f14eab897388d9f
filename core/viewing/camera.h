#pragma once

#include "core/math/matrix.h"

namespace frustum {

// What every kind of pose and projection comes down to. Both matrices are invertible, and
// `eye_from_world` is affine.
struct Camera {
  Matrix4 eye_from_world;
  Matrix4 clip_from_eye;

  Matrix4 ClipFromWorld() const { return clip_from_eye * eye_from_world; }
  Vector3 Eye() const { return Xyz(Inverse(eye_from_world).value().Column(3)); }
};

}  // namespace frustum
