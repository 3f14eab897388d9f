#pragma once

#include <vector>

#include "core/math/matrix.h"

namespace frustum {

struct VanishingPoint {
  int axis;  // 0, 1 or 2 for the world's x, y or z.
  Vector3 ndc;
};

// One for each world axis that is not parallel to the image plane. Their number makes the view a
// one-, two- or three-point perspective.
inline std::vector<VanishingPoint> PrincipalVanishingPoints(const Matrix4& clip_from_world) {
  // Below this sine an axis is taken to be parallel, and off by rounding.
  constexpr double kSmallestSine = 1e-9;
  const double least_w = kSmallestSine * Length(Xyz(clip_from_world.Row(3)));
  std::vector<VanishingPoint> points;
  for (int axis = 0; axis < 3; ++axis) {
    // The image of the point at infinity (axis, 0).
    const Vector4 clip = clip_from_world.Column(axis);
    if (std::abs(clip.w) > least_w) points.push_back({axis, DivideByW(clip)});
  }
  return points;
}

}  // namespace frustum
