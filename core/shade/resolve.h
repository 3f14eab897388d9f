// The outputs that need no shading.
#pragma once

#include "core/raster/sample_grid.h"
#include "core/raster/tile.h"
#include "core/scene/frame.h"

namespace frustum {

// Writes every output of the frame as empty, in `pixels`.
void FillBackground(const Scene& scene, const PixelRect& pixels, Frame& frame);

void ResolveDepth(const Tile& tile, const SampleGrid& grid, Frame& frame);
void ResolveIds(const Tile& tile, const Scene& scene, Frame& frame);

}  // namespace frustum
