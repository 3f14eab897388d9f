// From submitted matrices and vertices to the first stage that goes wrong, and why.
#pragma once

#include <optional>
#include <stop_token>
#include <string>

#include "core/grade/diagnose/explanation.h"
#include "core/grade/judge/tolerances.h"
#include "core/grade/simulate/combination.h"
#include "core/grade/simulate/printout.h"

namespace frustum::grade {

// A matrix or a vertex that is wrong.
struct NumberDifference {
  NumberStage stage;
  std::optional<int> node, vertex;
  std::vector<double> expected, actual;
};

struct NumberComparison {
  bool passed = false;
  bool wrong_count = false;
  double score = 0;
  size_t wrong_numbers = 0;
  std::optional<NumberDifference> first;
  std::vector<Explanation> explanations;
  std::vector<std::string> observations;
};

// Requires nodes that exist.
NumberComparison Compare(const Exercise& exercise, const Tolerances& tolerances,
                         std::vector<NumberSet> sets, const std::stop_token& stop = {},
                         size_t most_mistakes = Combination::kMaxSize);

}  // namespace frustum::grade
