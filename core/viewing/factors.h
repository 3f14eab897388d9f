// Projections as the textbooks build them, step by step.
#pragma once

#include <vector>

#include "core/viewing/convention.h"

namespace frustum {

struct Factor {
  const char* name;
  Matrix4 matrix;
};

// As they are written in the product that is the convention's projection: the last acts first.
// A camera without a lens has the one factor "projection".
std::vector<Factor> FactorsOf(const Convention& convention, const Camera& camera);

}  // namespace frustum
