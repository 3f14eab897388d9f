// Behind a lens a line is a curve. It is halved until each piece is straight to within a small
// part of a pixel, and the pieces are drawn as any other strokes.
#pragma once

#include "core/pipeline/stroke.h"
#include "core/pipeline/view.h"

namespace frustum {

// As AppendStrokes, for corners in eye space. Requires a view with a lens.
SetUpCounts AppendCurvedStrokes(const std::array<Vector4, 3>& eye, const Placement& placement,
                                uint32_t number, const View& view, std::vector<Stroke>& strokes);

}  // namespace frustum
