// From a finished tile to the frame.
#pragma once

#include "core/pipeline/frame.h"
#include "core/pipeline/view.h"
#include "core/raster/tile.h"
#include "core/shade/streaming.h"

namespace frustum {

// Where `pixels` are in one output of the frame.
WordRows RowsOf(const OutputSpec& spec, const PixelRect& pixels, Frame& frame);

// Writes `pixels` as empty, in each of the kSurfaceOutputs that the view asks for.
void FillBackground(const View& view, const PixelRect& pixels, Frame& frame);

// Writes those of the view's outputs that follow from each sample's depth and primitive alone.
void ResolveVisibility(const View& view, const Tile& tile, Frame& frame);

// Copies one output of a tile, whose rows are Tile::kSide pixels apart in `words`.
void ResolveShaded(const OutputSpec& spec, const Tile& tile, const uint32_t* words, Frame& frame);

}  // namespace frustum
