// Cameras chosen so that a whole scene is in view.
#pragma once

#include "core/math/bounds.h"
#include "core/viewing/pose.h"
#include "core/viewing/projection.h"

namespace frustum {

inline constexpr double kFramingFovyDegrees = 45;

// A sphere around the image of `sphere`. Requires an affine matrix.
Sphere TransformSphere(const Matrix4& matrix, const Sphere& sphere);

// Looks along -z at the sphere's centre, from where it just fits a view of kFramingFovyDegrees.
// A sphere, unlike a box, stays in view while the eye circles it. Requires a radius that is not 0.
LookAt FramingPose(const Sphere& subject, double aspect);

// A view of kFramingFovyDegrees whose near and far planes enclose as much of the sphere, given in
// eye space, as lies in front of the eye. Requires a radius that is not 0.
FieldOfView EnclosingFieldOfView(const Sphere& subject, double aspect);

}  // namespace frustum
