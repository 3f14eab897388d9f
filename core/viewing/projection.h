// From eye space to clip space, where the view volume is -w <= x, y, z <= w and z = -w is near.
#pragma once

#include "core/math/matrix.h"

namespace frustum {

// A view volume in eye space. The window (left..top) lies on the near plane;
// near and far are distances in front of the eye.
struct ViewVolume {
  double left, right, bottom, top, near, far;
};

// A perspective volume centred on the view direction.
struct FieldOfView {
  double fovy_degrees;  // From the bottom edge to the top edge.
  double aspect;        // Width over height.
  double near, far;
};

// Requires 0 < fovy_degrees < 180.
ViewVolume VolumeOf(const FieldOfView& field);

// Maps the corners of the truncated pyramid onto the canonical cube's. Requires 0 < near < far.
Matrix4 PerspectiveClipFromEye(const ViewVolume& volume);

// Maps the corners of the box onto the canonical cube's. Requires near < far.
Matrix4 OrthographicClipFromEye(const ViewVolume& volume);

// Whether the lines of sight are parallel, so that w is the same for every point.
inline bool IsParallel(const Matrix4& clip_from_eye) {
  return Xyz(clip_from_eye.Row(3)) == Vector3{};
}

}  // namespace frustum
