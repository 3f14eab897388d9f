// Barycentrics in doubles, from the whole triangle in homogeneous coordinates: Olano and Greer,
// "Triangle Scan Conversion using 2D Homogeneous Coordinates" (1997).
#pragma once

#include <array>

#include "core/math/vector.h"

namespace frustum {

// A triangle's corners as (x w, y w, w), in a picture that has the sample at its origin.
using AroundSample = std::array<Vector3, 3>;

// For corners in eye space, and a sample whose ray leaves the origin along a unit vector.
AroundSample SeenAlong(Vector3 direction, const std::array<Vector4, 3>& corners);

// The barycentrics of the point on the outline that appears nearest to the sample.
Vector3 NearestOnOutline(const AroundSample& corners);

// The barycentrics of the point that the sample shows. A snapped triangle can cover a sample just
// outside the true one, which then gets NearestOnOutline. So none is negative, and they sum to 1.
inline Vector3 BarycentricsOfSample(const AroundSample& corners) {
  // A corner's barycentric is in proportion to the area that the other two span with the sample.
  const auto& [a, b, c] = corners;
  const Vector3 areas = Cross({a.x, b.x, c.x}, {a.y, b.y, c.y});
  const Vector3 shares = 1 / (areas.x + areas.y + areas.z) * areas;
  const auto is_share = [](double share) { return share >= 0 && share <= 1; };
  if (is_share(shares.x) && is_share(shares.y) && is_share(shares.z)) return Abs(shares);
  return NearestOnOutline(corners);
}

}  // namespace frustum
