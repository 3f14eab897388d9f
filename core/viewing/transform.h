// The steps that model matrices are made of.
#pragma once

#include "core/math/matrix.h"

namespace frustum {

Matrix4 Translate(Vector3 offset);

Matrix4 Scale(Vector3 factors);

// Counter-clockwise when the axis points at the viewer. Requires an axis that is not zero.
Matrix4 Rotate(Vector3 axis, double degrees);

// Flattens onto z = 0 along a direction. Requires that its z is not 0.
Matrix4 ProjectParallel(Vector3 direction);

// Flattens onto the plane normal . p = distance, from the origin. Requires a distance that is not
// 0.
Matrix4 ProjectCentral(Vector3 normal, double distance);

}  // namespace frustum
