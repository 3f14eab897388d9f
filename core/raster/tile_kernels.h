// The vector code that fills and queries a tile.
#pragma once

#include <span>

#include "core/raster/tile.h"
#include "core/raster/triangle.h"

namespace frustum {

// Clears a blank tile, so that it can be drawn in.
void OpenTile(Tile& tile);

// Whether the parts of a triangle that the z-pyramid shows to be hidden are skipped.
enum class EarlyRejection { kOff, kOn };

// Each sample keeps the best (depth, primitive) pair, so the order of drawing cannot matter. Opens
// a tile if need be. Returns how many fragments were tested. There is a tile for each sample of a
// pixel, and the triangles go to them in turn, as AppendTriangle lists them.
int DrawTriangles(std::span<const RasterTriangle> triangles, EarlyRejection rejection,
                  std::span<Tile> tiles);

// Whether all the tile's samples in `bounds` are strictly nearer than `nearest`. Requires a tile
// that is not blank.
bool IsOccluded(const PixelRect& bounds, float nearest, Tile& tile);

}  // namespace frustum
