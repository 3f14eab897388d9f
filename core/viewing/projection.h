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

// A pinhole camera in pixels, as OpenCV has it: the centre of the top-left pixel is (0, 0).
struct Intrinsics {
  double fx, fy, cx, cy;
  double near, far;
};

// The volume that a pinhole camera sees in an image of this size. Requires focal lengths above 0.
ViewVolume VolumeOf(const Intrinsics& intrinsics, int width, int height);

// x' = x + (z_plane - z) dx/dz, and likewise y, where z_plane = -plane_distance.
struct Shear {
  double dx_dz = 0, dy_dz = 0;
  double plane_distance = 0;
};

Matrix4 ShearMatrix(const Shear& shear);

// Every projection that the textbooks name.
struct Lens {
  ViewVolume volume;
  bool parallel = false;
  Shear shear;  // Comes first, and makes a parallel projection oblique.
};

Matrix4 ClipFromEye(const Lens& lens);

// Maps the corners of the truncated pyramid onto the canonical cube's. Requires 0 < near < far,
// unless far has overflowed, which gives a matrix that is not finite.
Matrix4 PerspectiveClipFromEye(const ViewVolume& volume);

// Maps the corners of the box onto the canonical cube's. Requires near != far.
Matrix4 OrthographicClipFromEye(const ViewVolume& volume);

// Whether the lines of sight are parallel, so that w is the same for every point.
inline bool IsParallel(const Matrix4& clip_from_eye) {
  return Xyz(clip_from_eye.Row(3)) == Vector3{};
}

}  // namespace frustum
