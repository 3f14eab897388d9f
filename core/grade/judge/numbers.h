// Judging the matrices and vertices that a student has printed.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/grade/judge/tolerances.h"
#include "core/grade/simulate/printout.h"

namespace frustum::grade {

// A matrix or a vertex that is wrong.
struct NumberDifference {
  NumberStage stage;
  std::optional<int> node, vertex;
  std::vector<double> expected, actual;
};

struct NumberVerdict {
  bool passed = false;
  bool wrong_count = false;  // A set has too many numbers or too few, and nothing else was judged.
  double score = 0;          // The fraction of the numbers that is right, not counting right zeros.
  size_t wrong_numbers = 0;
  std::optional<NumberDifference> first;  // Set unless it passed.
  std::vector<std::string> observations;  // Sentences for the student.
};

// The sets as the judge takes them: in the order of the pipeline, and without the w that a student
// may print after the three numbers of each vertex.
std::vector<NumberSet> InStandardForm(const Exercise& exercise, std::vector<NumberSet> sets);

// Requires sets in standard form, of nodes that exist.
NumberVerdict JudgeNumbers(const Exercise& exercise, std::span<const NumberSet> sets,
                           const Tolerances& tolerances);

// The indices at which `actual` is too far from what is expected. Requires that it has at least as
// many numbers; any further ones are not looked at.
std::vector<size_t> WrongNumbers(const NumberSet& expected, std::span<const double> actual,
                                 const Tolerances& tolerances);

}  // namespace frustum::grade
