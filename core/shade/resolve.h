// The outputs that need no shading.
#pragma once

#include "core/raster/sample_grid.h"
#include "core/raster/tile.h"
#include "core/scene/frame.h"

namespace frustum {

// Writes every output of the frame as empty, in `pixels`.
void FillBackground(const Scene& scene, const PixelRect& pixels, Frame& frame);

// Each writes `pixels`, the part of the frame in the tile.
void ResolveDepth(const Tile& tile, const SampleGrid& grid, const PixelRect& pixels, Frame& frame);
void ResolveIds(const Tile& tile, const Scene& scene, const PixelRect& pixels, Frame& frame);

}  // namespace frustum
