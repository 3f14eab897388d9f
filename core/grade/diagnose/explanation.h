#pragma once

#include <vector>

#include "core/grade/simulate/mistake.h"

namespace frustum::grade {

// Mistakes that together account for a submission.
struct Explanation {
  std::vector<const Mistake*> mistakes;  // In the order of the catalogue.
  size_t remaining = 0;                  // The pixels that are wrong even with them.
};

}  // namespace frustum::grade
