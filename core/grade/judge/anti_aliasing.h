#pragma once

#include "core/grade/simulate/picture.h"

namespace frustum::grade {

// Whether a picture's edges look anti-aliased. One with too few edges to tell counts as so.
bool BlendsEdges(const Picture& picture, Rgba8 background);

}  // namespace frustum::grade
