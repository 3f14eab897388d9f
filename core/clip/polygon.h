// Sutherland and Hodgman, "Reentrant Polygon Clipping" (1974), in homogeneous coordinates as in
// Blinn and Newell, "Clipping Using Homogeneous Coordinates" (1978).
#pragma once

#include <array>
#include <vector>

#include "core/clip/vertex.h"

namespace frustum {

// The part of a triangle inside the volume: a convex polygon that winds the same way and has w > 0
// throughout, or no vertices at all. Triangles that share an edge cut it at the very same points.
std::vector<ClipVertex> ClipTriangle(const std::array<Vector4, 3>& corners,
                                     const ClipVolume& volume);

}  // namespace frustum
