// Polygons into triangles, by clipping ears: Meisters, "Polygons Have Ears" (1975).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "client/formats/model/point.h"

namespace frustum::client {

// Finding ears takes the square of this.
inline constexpr size_t kMostPolygonCorners = 20'000;

// Appends n - 2 triangles that wind as the polygon does, as places in `corners`. A convex polygon
// becomes a fan around its first corner. It may be concave, and may touch itself to make holes.
void Triangulate(std::span<const Point> corners, std::vector<uint32_t>& triangles);

}  // namespace frustum::client
