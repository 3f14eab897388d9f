// Where the eye is. In eye space it sits at the origin and looks along -z, with y up.
#pragma once

#include "core/math/matrix.h"

namespace frustum {

struct LookAt {
  Vector3 eye;
  Vector3 target;
  Vector3 up = {0, 1, 0};
};

// Whether two directions are too nearly parallel to span a plane. Zero is parallel to anything.
bool AreParallel(Vector3 a, Vector3 b);

// Requires that `up` is not parallel to target - eye.
Matrix4 EyeFromWorld(const LookAt& pose);

// Carries the eye around its target, counter-clockwise about the up vector.
LookAt Orbit(const LookAt& pose, double degrees);

}  // namespace frustum
