#include "core/shade/exact_barycentrics.h"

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

}  // namespace

AroundSample SeenAlong(Vector3 direction, const std::array<Vector4, 3>& corners) {
  const auto [x_axis, y_axis] = AxesAcross(direction);
  AroundSample seen;
  for (int k = 0; k < 3; ++k) {
    const Vector3 corner = Xyz(corners[k]);
    seen[k] = {Dot(corner, x_axis), Dot(corner, y_axis), Dot(corner, direction)};
  }
  return seen;
}

Vector3 NearestOnOutline(const AroundSample& corners) {
  constexpr std::array<Vector3, 3> kCorners = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  constexpr Vector3 kOrigin = {0, 0, 1};
  Vector3 nearest = kCorners[0];
  double least = std::numeric_limits<double>::infinity();
  for (int k = 0; k < 3; ++k) {
    const int next = (k + 1) % 3;
    const Vector3 from = corners[k];
    const Vector3 to = corners[next];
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

}  // namespace frustum
