#include "core/grade/diagnose/numbers.h"

#include <utility>
#include "core/grade/diagnose/observations.h"
#include "core/grade/diagnose/suspects.h"
#include "core/grade/simulate/matrices.h"
#include "core/viewing/transform.h"

namespace frustum::grade {
namespace {

// Takes out each vertex's w, where the stage has none and the student has printed it.
void DropFourthNumbers(size_t expected_size, NumberSet& set) {
  if (NumbersPerItem(set.stage) != 3 || 3 * set.values.size() != 4 * expected_size) return;
  const bool divides = set.stage == NumberStage::kWorld || set.stage == NumberStage::kEye;
  for (size_t i = 0; i < expected_size; ++i) {
    set.values[i] = set.values[i / 3 * 4 + i % 3] / (divides ? set.values[i / 3 * 4 + 3] : 1);
  }
  set.values.resize(expected_size);
}

// Calls `visit(index)` for each number that is too far off. `actual` may be the longer.
template <class Visit>
void ForEachWrong(const NumberSet& expected, std::span<const double> actual,
                  const Tolerances& tolerances, const Visit& visit) {
  double factor = 1;
  if (!tolerances.exact_projection &&
      (expected.stage == NumberStage::kProjection || expected.stage == NumberStage::kClip)) {
    // From the ratio at the largest number, so that one wrong number does not make all look wrong.
    const size_t i =
        std::ranges::max_element(expected.values, {}, [](double v) { return std::abs(v); }) -
        expected.values.begin();
    if (i < expected.values.size() && std::isnormal(expected.values[i] / actual[i]))
      factor = expected.values[i] / actual[i];
  }
  const auto wrong_at = [&](double k) {
    std::vector<size_t> wrong;
    for (size_t i = 0; i < expected.values.size(); ++i) {
      const double right = expected.values[i];
      // Rounding is as large as it was when the student printed, unless that would hide everything.
      const double slack = tolerances.absolute * std::clamp(std::abs(k), 1.0, 10.0) +
                           (k == 1 ? 1 : 2) * tolerances.relative * std::abs(right);
      if (!(std::abs(k * actual[i] - right) <= slack) &&
          (std::isfinite(right) || std::isfinite(actual[i])))
        wrong.push_back(i);
    }
    return wrong;
  };
  std::vector<size_t> wrong = wrong_at(1);
  if (!wrong.empty() && factor != 1)
    wrong = std::min(wrong, wrong_at(factor),
                     [](const auto& a, const auto& b) { return a.size() < b.size(); });
  for (const size_t i : wrong) visit(i);
}

// Most combinations are ruled out by the first few vertices.
bool Fits(const Exercise& exercise, const Tolerances& tolerances, const Habits& habits,
          std::span<const NumberSet> sets) {
  bool fits = true;
  for (const size_t most_vertices : {size_t{8}, SIZE_MAX}) {
    for (size_t i = 0; i < sets.size() && fits; ++i) {
      ForEachWrong(NumbersOf(exercise, habits, sets[i].stage, sets[i].node, most_vertices),
                   sets[i].values, tolerances, [&](size_t) { fits = false; });
    }
  }
  return fits;
}

std::vector<Explanation> Explain(const Exercise& exercise, const Tolerances& tolerances,
                                 std::span<const NumberSet> sets, const std::stop_token& stop,
                                 size_t most_mistakes) {
  // Only those that change one of the sets need be combined.
  std::vector<Slip> slips = SlipsInNumbers(exercise);
  std::erase_if(slips, [&](Slip slip) {
    return std::ranges::all_of(sets, [&](const NumberSet& set) {
      return NumbersOf(exercise, HabitsWith(slip), set.stage, set.node, 4096).values ==
             NumbersOf(exercise, {}, set.stage, set.node, 4096).values;
    });
  });
  std::vector<Combination> combinations = {{}};
  std::vector<Explanation> fits;
  for (size_t size = 1; size <= most_mistakes && fits.empty(); ++size) {
    combinations = Extend(combinations, slips);
    for (const Combination& combination : combinations) {
      if (stop.stop_requested()) return {};
      const bool is_new =
          std::ranges::count(fits, combination.Mistakes(), &Explanation::mistakes) == 0;
      if (is_new && Fits(exercise, tolerances, combination.ToHabits(), sets))
        fits.push_back({combination.Mistakes()});
    }
  }
  return fits;
}

std::vector<std::string> ObserveMatrix(const NumberDifference& difference,
                                       const Tolerances& tolerances) {
  if (difference.expected.size() != 16) return {};
  Matrix4 right;
  std::ranges::copy(difference.expected, right.values.begin());
  const auto is = [&](const Matrix4& matrix) {
    bool equal = true;
    ForEachWrong({difference.stage, {}, {matrix.values.begin(), matrix.values.end()}},
                 difference.actual, tolerances, [&](size_t) { equal = false; });
    return equal;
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
  std::ranges::stable_sort(sets, {}, &NumberSet::stage);
  NumberComparison result;
  size_t count = 0;
  for (NumberSet& set : sets) {
    const NumberSet expected = NumbersOf(exercise, {}, set.stage, set.node);
    DropFourthNumbers(expected.values.size(), set);
    if (set.values.size() != expected.values.size()) {
      return {.wrong_count = true,
              .first = NumberDifference{set.stage, set.node},
              .observations = {"There are " + std::to_string(set.values.size()) +
                               " numbers, and there should be " +
                               std::to_string(expected.values.size()) + "."}};
    }
    // A zero that is right earns nothing, or a blank matrix would earn the most of its points.
    for (size_t i = 0; i < set.values.size(); ++i)
      count += std::abs(expected.values[i]) <= tolerances.absolute && set.values[i] == 0 ? 0 : 1;
    ForEachWrong(expected, set.values, tolerances, [&](size_t i) {
      if (result.wrong_numbers++ > 0) return;
      const size_t size = NumbersPerItem(set.stage);
      const auto item = [&](const NumberSet& of) {
        return std::vector(&of.values[i / size * size], &of.values[i / size * size] + size);
      };
      const auto [node, vertex] = PlaceOfItem(exercise, set, i / size);
      result.first = {set.stage, node, vertex, item(expected), item(set)};
    });
  }
  result.passed = result.wrong_numbers == 0;
  result.score = result.passed
                     ? 1
                     : 1 - static_cast<double>(result.wrong_numbers) / static_cast<double>(count);
  if (result.passed) return result;
  result.explanations = Explain(exercise, tolerances, sets, stop, most_mistakes);
  if (result.explanations.empty()) result.observations = ObserveMatrix(*result.first, tolerances);
  return result;
}

}  // namespace frustum::grade
