// Where the eye is. In eye space it sits at the origin and looks along -z, with y up.
#pragma once

#include "core/math/matrix.h"

namespace frustum {

struct LookAt {
  Vector3 eye;
  Vector3 target;
  Vector3 up = {0, 1, 0};
};

struct Gaze {
  Vector3 eye;
  Vector3 direction;
  Vector3 up = {0, 1, 0};
};

// Whether two directions are too nearly parallel to span a plane. Zero is parallel to anything.
bool AreParallel(Vector3 a, Vector3 b);

// Both give a matrix that is singular, or turned at random, if `up` and the view direction
// AreParallel.
Matrix4 EyeFromWorld(const Gaze& pose);
Matrix4 EyeFromWorld(const LookAt& pose);

// OpenCV's camera space has y down and z forward.
Matrix4 EyeFromOpenCv(const Matrix4& rotation, Vector3 translation);

// Carries the eye around its target, counter-clockwise about the up vector.
LookAt Orbit(const LookAt& pose, double degrees);

}  // namespace frustum
