// The vector code that fills and queries a tile.
#pragma once

#include <span>

#include "core/raster/tile.h"
#include "core/raster/triangle.h"

namespace frustum {

// Empties the tile and puts its top-left corner at (left, top).
void ClearTile(int left, int top, const PixelRect& scissor, Tile& tile);

// Each sample keeps the best (depth, primitive) pair, so the order of drawing cannot matter.
void DrawTriangles(std::span<const RasterTriangle> triangles, Tile& tile);

// Whether all the tile's samples in `bounds` are strictly nearer than `nearest`.
bool IsOccluded(const PixelRect& bounds, float nearest, Tile& tile);

}  // namespace frustum
