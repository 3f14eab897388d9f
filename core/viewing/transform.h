// The steps that model matrices are made of.
#pragma once

#include "core/math/matrix.h"

namespace frustum {

Matrix4 Translate(Vector3 offset);

Matrix4 Scale(Vector3 factors);

// Counter-clockwise when the axis points at the viewer. Requires an axis that is not zero.
Matrix4 Rotate(Vector3 axis, double degrees);

}  // namespace frustum
