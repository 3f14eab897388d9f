#pragma once

#include "core/shade/group_shader.h"

namespace frustum {

// As ShadeGroup, for the colours alone of a surface that is `physical`.
void ShadePhysically(const Surface& surface, const SampleGroup& group, const ShadeTarget& target);

}  // namespace frustum
