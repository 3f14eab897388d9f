#pragma once

#include "core/pipeline/frame.h"
#include "core/pipeline/view.h"

namespace frustum {

// Fills the frame's overdraw: how many primitives cover each sample once they are culled and
// clipped, hidden or not. It is what a plain z-buffer tests, whichever method drew the picture.
void CountOverdraw(const View& view, Frame& frame);

}  // namespace frustum
