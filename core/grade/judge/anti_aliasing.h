#pragma once

#include "core/grade/simulate/picture.h"

namespace frustum::grade {

// Whether a picture's edges look anti-aliased. One with too few edges to tell counts as so.
bool BlendsEdges(const Picture& picture, Rgba8 background);

// Whether they look clearly more so than those of a picture of the same scene that is known not to
// be. Shading that changes quickly at the rim of a surface looks like a blend, but does so in both.
bool BlendsMoreEdges(const Picture& picture, const Picture& aliased, Rgba8 background);

}  // namespace frustum::grade
