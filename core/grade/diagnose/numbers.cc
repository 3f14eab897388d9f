#include "core/grade/diagnose/numbers.h"

#include <algorithm>

#include "core/grade/diagnose/exhaustive_search.h"
#include "core/grade/diagnose/suspects.h"

namespace frustum::grade {
namespace {

// Whether a student with these habits would have printed the sets.
bool Fits(const Exercise& exercise, const Tolerances& tolerances, const Habits& habits,
          std::span<const NumberSet> sets) {
  // Most combinations are ruled out by the first few vertices, which saves transforming the rest.
  constexpr size_t kFirstVertices = 8;
  const auto fit_up_to = [&](size_t most_vertices) {
    return std::ranges::all_of(sets, [&](const NumberSet& set) {
      const NumberSet printed = NumbersOf(exercise, habits, set.stage, set.node, most_vertices);
      return WrongNumbers(printed, set.values, tolerances).empty();
    });
  };
  return fit_up_to(kFirstVertices) && fit_up_to(SIZE_MAX);
}

// The slips that change at least one of the sets.
std::vector<Slip> SlipsThatChange(const Exercise& exercise, std::span<const NumberSet> sets) {
  // Bounds the work. A slip that moves none of so many vertices is taken to move none at all.
  constexpr size_t kEnoughVertices = 4096;
  std::vector<Slip> slips = SlipsInNumbers(exercise);
  std::erase_if(slips, [&](Slip slip) {
    return std::ranges::all_of(sets, [&](const NumberSet& set) {
      return NumbersOf(exercise, HabitsWith(slip), set.stage, set.node, kEnoughVertices).values ==
             NumbersOf(exercise, {}, set.stage, set.node, kEnoughVertices).values;
    });
  });
  return slips;
}

// What can be said of a wrong matrix that no mistake explains.
std::vector<std::string> ObserveMatrix(const NumberDifference& difference,
                                       const Tolerances& tolerances) {
  if (!IsMatrix(difference.stage)) return {};
  Matrix4 right;
  std::ranges::copy(difference.expected, right.values.begin());
  const auto is = [&](const Matrix4& matrix) {
    const NumberSet numbers = {difference.stage, {}, {matrix.values.begin(), matrix.values.end()}};
    return WrongNumbers(numbers, difference.actual, tolerances).empty();
  };
  if (is(Transpose(right)))
    return {"It is the transpose of the right matrix. Is it printed column by column?"};
  if (is(Inverse(right).value_or(right))) return {"It is the inverse of the right matrix."};
  if (is(Matrix4())) return {"It is the identity."};
  return {};
}

}  // namespace

NumberComparison Compare(const Exercise& exercise, const Tolerances& tolerances,
                         std::vector<NumberSet> sets, const std::stop_token& stop,
                         size_t most_mistakes) {
  sets = InStandardForm(exercise, std::move(sets));
  NumberComparison result = {JudgeNumbers(exercise, sets, tolerances)};
  if (result.passed || result.wrong_count) return result;
  const auto fit = [&](const Habits& habits) {
    return Fits(exercise, tolerances, habits, sets) ? std::optional<size_t>(0) : std::nullopt;
  };
  result.explanations =
      SearchExhaustively(SlipsThatChange(exercise, sets), most_mistakes, fit, stop);
  if (result.explanations.empty()) result.observations = ObserveMatrix(*result.first, tolerances);
  return result;
}

}  // namespace frustum::grade
