// From submitted matrices and vertices to the first stage that goes wrong, and why.
#pragma once

#include <optional>
#include <stop_token>
#include <string>

#include "core/grade/simulate/mistakes.h"

namespace frustum::grade {

// In the order of the pipeline.
enum class NumberStage {
  kModel,
  kWorld,
  kView,
  kEye,
  kProjection,
  kClip,
  kNdc,
  kViewport,
  kScreen
};

const char* NameOf(NumberStage stage);

// In the exercise's convention. Matrices are row by row. A vertex may have a fourth number, w.
struct NumberSet {
  NumberStage stage;
  std::optional<int> node;  // Or all that have vertices, one after another.
  std::vector<double> values;
};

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

// What a student with these habits prints for a stage: at most so many of the first vertices.
NumberSet NumbersOf(const Exercise& exercise, const Habits& habits, NumberStage stage,
                    std::optional<int> node, size_t most_vertices = SIZE_MAX);

// Requires nodes that exist.
NumberComparison Compare(const Exercise& exercise, const Tolerances& tolerances,
                         std::vector<NumberSet> sets, const std::stop_token& stop = {},
                         size_t most_mistakes = Combination::kMaxSize);

}  // namespace frustum::grade
