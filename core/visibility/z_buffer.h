// Catmull, "A Subdivision Algorithm for Computer Display of Curved Surfaces" (1974).
#pragma once

#include "core/visibility/method.h"

namespace frustum {

// Transforms every triangle in view, and tests every fragment.
std::unique_ptr<VisibilityMethod> MakeZBuffer(const View& view);

}  // namespace frustum
