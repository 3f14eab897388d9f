// Polygons against planes, for building a BSP tree. A plane has a thickness, and a vertex within
// it is on the plane, so that rounding never cuts a sliver off a neighbour.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/math/vector.h"

namespace frustum {

// A convex part of a triangle.
struct BspPiece {
  std::vector<Vector3> corners;
  Vector4 plane;  // The whole triangle's, which a small part could not give as well.
  uint32_t triangle;
  uint32_t last_cut;
};

enum class PlaneSide { kOn = 0, kFront = 1, kBack = 2, kBoth = 3 };

// A piece is always on its own plane, even if it is a sliver whose plane is poorly known.
PlaneSide SideOfPlane(const BspPiece& piece, Vector4 plane, double thickness);

std::vector<Vector3> PartInFront(std::span<const Vector3> corners, Vector4 plane, double thickness);

// A plane that cuts few pieces and leaves like numbers on its sides, with fewer on each than there
// are now. It is that of a piece, or one across an axis where that is better: every plane of a
// convex mesh has all the rest on one side.
Vector4 ChoosePlane(std::span<const BspPiece> pieces, double thickness);

}  // namespace frustum
