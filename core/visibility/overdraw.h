#pragma once

#include "core/pipeline/frame.h"
#include "core/pipeline/view.h"

namespace frustum {

struct SceneBvh;

// Fills the frame's overdraw: how many primitives cover each sample once they are culled and
// clipped, hidden or not. It is what a plain z-buffer tests, whichever method drew the picture.
// Behind a lens it requires the trees of the opaque and the transparent faces, where there are any.
void CountOverdraw(const View& view, const std::array<const SceneBvh*, 2>& faces, Frame& frame);

}  // namespace frustum
