// All directions on one square, with no trigonometry: Engelhardt and Dachsbacher, "Octahedron
// Environment Maps" (2008).
#pragma once

#include <cmath>

#include "core/math/vector.h"

namespace frustum {

// A place on the square from -1 to 1. Its middle is +y, and its corners are -y.
struct OctahedralPoint {
  double x, z;
};

// Mirrors a point of the inner diamond into the corner beside it, and back.
inline OctahedralPoint Folded(OctahedralPoint p) {
  return {std::copysign(1 - std::abs(p.z), p.x), std::copysign(1 - std::abs(p.x), p.z)};
}

// Takes a direction of any length. Zero counts as +y.
inline OctahedralPoint OctahedralPointOf(Vector3 direction) {
  const double size = std::abs(direction.x) + std::abs(direction.y) + std::abs(direction.z);
  if (!(size > 0)) return {0, 0};
  const OctahedralPoint p = {direction.x / size, direction.z / size};
  return direction.y < 0 ? Folded(p) : p;
}

// The point of the octahedron |x| + |y| + |z| = 1. A small area of the square covers a solid angle
// in proportion to that point's length to the power -3.
inline Vector3 OnOctahedron(OctahedralPoint p) {
  // Just past a border, the square goes on as its other half turned round.
  if (std::abs(p.x) > 1) p = {std::copysign(2.0, p.x) - p.x, -p.z};
  if (std::abs(p.z) > 1) p = {-p.x, std::copysign(2.0, p.z) - p.z};
  const double y = 1 - std::abs(p.x) - std::abs(p.z);
  if (y < 0) p = Folded(p);
  return {p.x, y, p.z};
}

// Point (column, row) of a grid whose outer points lie on the square's border. Those repeat their
// mirror images along it, so interpolation never has to cross a seam.
inline OctahedralPoint GridPoint(double column, double row, int side) {
  return {2 * column / (side - 1) - 1, 2 * row / (side - 1) - 1};
}

}  // namespace frustum
