// From submitted matrices and vertices to the first stage that goes wrong, and why.
#pragma once

#include <stop_token>
#include <vector>

#include "core/grade/diagnose/explanation.h"
#include "core/grade/judge/numbers.h"
#include "core/grade/simulate/combination.h"

namespace frustum::grade {

struct NumberComparison : NumberVerdict {
  // All those with the fewest mistakes, if any fit.
  std::vector<Explanation> explanations;
};

// The sets may be in any order. Requires nodes that exist.
NumberComparison Compare(const Exercise& exercise, const Tolerances& tolerances,
                         std::vector<NumberSet> sets, const std::stop_token& stop = {},
                         size_t most_mistakes = Combination::kMaxSize);

}  // namespace frustum::grade
