// The triangle is projected along the ray to homogeneous coordinates (x, y, w) in a plane, where
// the ray is the point (0, 0, 1): Olano and Greer, "Triangle Scan Conversion using 2D Homogeneous
// Coordinates" (1997).
#include "core/shade/ray_barycentrics.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace frustum {
namespace {

// Two unit vectors at right angles to a third and to each other: Duff et al., "Building an
// Orthonormal Basis, Revisited" (2017).
std::array<Vector3, 2> AxesAcross(Vector3 unit) {
  const double sign = std::copysign(1.0, unit.z);
  const double a = -1 / (sign + unit.z);
  const double b = unit.x * unit.y * a;
  return {{{1 + sign * unit.x * unit.x * a, sign * b, -sign * unit.x},
           {b, sign + unit.y * unit.y * a, -unit.y}}};
}

// The barycentrics of the point on a projected triangle's outline that is nearest to the origin.
Vector3 NearestOnOutline(const std::array<Vector3, 3>& projected) {
  constexpr std::array<Vector3, 3> kCorners = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  constexpr Vector3 kOrigin = {0, 0, 1};
  Vector3 nearest = kCorners[0];
  double least = std::numeric_limits<double>::infinity();
  for (int k = 0; k < 3; ++k) {
    const int next = (k + 1) % 3;
    const Vector3 from = projected[k];
    const Vector3 to = projected[next];
    // The foot of the perpendicular from the origin has these shares of the two ends.
    const Vector3 line = Cross(from, to);
    const double of_from = std::max(Dot(Cross(kOrigin, to), line), 0.0);
    const double of_to = std::max(Dot(Cross(from, kOrigin), line), 0.0);
    const double t = of_from + of_to > 0 ? of_to / (of_from + of_to) : 0;
    const Vector3 point = Mix(from, to, t);
    const double squared_distance = (point.x * point.x + point.y * point.y) / (point.z * point.z);
    if (point.z > 0 && squared_distance < least) {
      least = squared_distance;
      nearest = Mix(kCorners[k], kCorners[next], t);
    }
  }
  return nearest;
}

}  // namespace

Vector3 BarycentricsAlong(const Ray& ray, bool parallel, const std::array<Vector4, 3>& corners) {
  const auto [x_axis, y_axis] = AxesAcross(ray.direction);
  std::array<Vector3, 3> projected;
  for (int k = 0; k < 3; ++k) {
    const Vector3 arm = Xyz(corners[k]) - corners[k].w * ray.origin;
    projected[k] = {Dot(arm, x_axis), Dot(arm, y_axis),
                    parallel ? corners[k].w : Dot(arm, ray.direction)};
  }
  // A corner's barycentric is in proportion to the area that the other two span with the origin.
  const auto& [a, b, c] = projected;
  const Vector3 areas = Cross({a.x, b.x, c.x}, {a.y, b.y, c.y});
  const Vector3 shares = 1 / (areas.x + areas.y + areas.z) * areas;
  const auto is_share = [](double share) { return share >= 0 && share <= 1; };
  if (is_share(shares.x) && is_share(shares.y) && is_share(shares.z)) return Abs(shares);
  return NearestOnOutline(projected);
}

}  // namespace frustum
