// What a textbook pipeline does with each primitive, which clips to the view volume itself and not,
// as the rasterizer does, to a guard band around it.
#pragma once

#include <vector>

#include "core/clip/polygon.h"
#include "core/pipeline/placement.h"

namespace frustum {

enum class Fate { kKept, kCulled, kRejected, kClipped };

// Fills `left_inside` for a primitive that is clipped.
Fate FateOf(const Placement& placement, uint32_t primitive, std::vector<ClipVertex>& left_inside);

}  // namespace frustum
