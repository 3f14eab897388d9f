#pragma once

#include "core/pipeline/frame.h"
#include "core/pipeline/view.h"
#include "core/raster/tile.h"

namespace frustum {

// Writes the depth output of a tile that is not blank, in a view with a lens. Rays are traced in
// floats, which lose digits on a large face, so each is cut with its face's plane again in doubles.
void ResolveDepthBehindLens(const View& view, const Tile& tile, Frame& frame);

}  // namespace frustum
