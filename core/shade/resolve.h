// The outputs that need no shading.
#pragma once

#include "core/pipeline/frame.h"
#include "core/pipeline/view.h"
#include "core/raster/tile.h"

namespace frustum {

// Writes the outputs that the view asks for as empty, in `pixels`.
void FillBackground(const View& view, const PixelRect& pixels, Frame& frame);

void ResolveDepth(const Tile& tile, const SampleGrid& grid, Frame& frame);
void ResolveIds(const Tile& tile, const Scene& scene, Frame& frame);

// A tile's pixels, row by row.
using ColorTile = std::array<Rgba8, Tile::kSamples>;
using NormalTile = std::array<Float3, Tile::kSamples>;

void ResolveColors(const Tile& tile, const ColorTile& colors, Frame& frame);
void ResolveNormals(const Tile& tile, const NormalTile& normals, Frame& frame);

}  // namespace frustum
