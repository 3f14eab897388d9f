// Projections as the textbooks build them, step by step.
#pragma once

#include <vector>

#include "core/viewing/convention.h"

namespace frustum {

struct Factor {
  const char* name;
  Matrix4 matrix;
};

// The factors of the convention's projection, in the order in which their product is written: the
// last acts first. A camera without a lens has the one factor "projection".
std::vector<Factor> FactorsOf(const Convention& convention, const Camera& camera);

}  // namespace frustum
