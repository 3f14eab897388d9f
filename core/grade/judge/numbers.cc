#include "core/grade/judge/numbers.h"

#include <algorithm>

#include "system/precondition.h"

namespace frustum::grade {
namespace {

// Takes out each vertex's w, if the set has four numbers for every three that it should have.
void DropFourthNumbers(size_t expected_size, NumberSet& set) {
  if (3 * set.values.size() != 4 * expected_size) return;
  // Before the projection a fourth number is homogeneous. After the division it is only clip w,
  // kept.
  const bool divides = set.stage == NumberStage::kWorld || set.stage == NumberStage::kEye;
  std::vector<double> points;
  points.reserve(expected_size);
  for (size_t i = 0; i < set.values.size(); i += 4) {
    const double w = divides ? set.values[i + 3] : 1;
    points.insert(points.end(), {set.values[i] / w, set.values[i + 1] / w, set.values[i + 2] / w});
  }
  set.values = std::move(points);
}

// What `actual` must be multiplied by to agree at the largest expected number, or 1 if nothing will
// do. Using one number keeps another that is wrong from making all look wrong.
double FactorBetween(std::span<const double> expected, std::span<const double> actual) {
  if (expected.empty()) return 1;
  const size_t i = std::ranges::max_element(expected, {}, [](double v) { return std::abs(v); }) -
                   expected.begin();
  return std::isnormal(expected[i] / actual[i]) ? expected[i] / actual[i] : 1;
}

std::vector<size_t> WrongWhenScaled(std::span<const double> expected,
                                    std::span<const double> actual, double factor,
                                    const Tolerances& tolerances) {
  // Scaling a printed number up scales its rounding too. Without a limit, tiny numbers would get a
  // tolerance that hides everything.
  constexpr double kMostMagnification = 10;
  const double absolute =
      tolerances.absolute * std::clamp(std::abs(factor), 1.0, kMostMagnification);
  // A factor brings the relative error of the number that it was taken from.
  const double relative = (factor == 1 ? 1 : 2) * tolerances.relative;
  std::vector<size_t> wrong;
  for (size_t i = 0; i < expected.size(); ++i) {
    const bool near =
        std::abs(factor * actual[i] - expected[i]) <= absolute + relative * std::abs(expected[i]);
    const bool neither_finite = !std::isfinite(expected[i]) && !std::isfinite(actual[i]);
    if (!near && !neither_finite) wrong.push_back(i);
  }
  return wrong;
}

// The matrix or the vertex that has the number at an index.
NumberDifference DifferenceAt(const Exercise& exercise, const NumberSet& expected,
                              const NumberSet& actual, size_t index) {
  const size_t size = NumbersPerItem(actual.stage);
  const size_t item = index / size;
  const auto item_of = [&](const NumberSet& set) {
    const std::span numbers = std::span(set.values).subspan(item * size, size);
    return std::vector(numbers.begin(), numbers.end());
  };
  const auto [node, vertex] = PlaceOfItem(exercise, actual, item);
  return {actual.stage, node, vertex, item_of(expected), item_of(actual)};
}

}  // namespace

std::vector<NumberSet> InStandardForm(const Exercise& exercise, std::vector<NumberSet> sets) {
  std::ranges::stable_sort(sets, {}, &NumberSet::stage);
  for (NumberSet& set : sets) {
    if (NumbersPerItem(set.stage) == 3)
      DropFourthNumbers(3 * CountVertices(exercise, set.node), set);
  }
  return sets;
}

NumberVerdict JudgeNumbers(const Exercise& exercise, std::span<const NumberSet> sets,
                           const Tolerances& tolerances) {
  FRUSTUM_REQUIRE(std::ranges::is_sorted(sets, {}, &NumberSet::stage));
  NumberVerdict verdict;
  size_t counted = 0;
  for (const NumberSet& set : sets) {
    const NumberSet expected = NumbersOf(exercise, {}, set.stage, set.node);
    if (set.values.size() != expected.values.size()) {
      return {.wrong_count = true,
              .first = NumberDifference{set.stage, set.node},
              .observations = {"There are " + std::to_string(set.values.size()) +
                               " numbers, and there should be " +
                               std::to_string(expected.values.size()) + "."}};
    }
    // A zero that is right earns nothing, or a blank matrix would earn most of its points.
    for (size_t i = 0; i < set.values.size(); ++i)
      counted += std::abs(expected.values[i]) <= tolerances.absolute && set.values[i] == 0 ? 0 : 1;
    const std::vector<size_t> wrong = WrongNumbers(expected, set.values, tolerances);
    verdict.wrong_numbers += wrong.size();
    if (!wrong.empty() && !verdict.first)
      verdict.first = DifferenceAt(exercise, expected, set, wrong.front());
  }
  verdict.passed = verdict.wrong_numbers == 0;
  verdict.score = verdict.passed ? 1
                                 : 1 - static_cast<double>(verdict.wrong_numbers) /
                                           static_cast<double>(counted);
  return verdict;
}

std::vector<size_t> WrongNumbers(const NumberSet& expected, std::span<const double> actual,
                                 const Tolerances& tolerances) {
  FRUSTUM_REQUIRE(actual.size() >= expected.values.size());
  std::vector<size_t> wrong = WrongWhenScaled(expected.values, actual, 1, tolerances);
  // Every multiple of a projection, and so of clip coordinates, gives the same picture.
  const bool homogeneous =
      expected.stage == NumberStage::kProjection || expected.stage == NumberStage::kClip;
  if (wrong.empty() || !homogeneous || tolerances.exact_projection) return wrong;
  std::vector<size_t> scaled =
      WrongWhenScaled(expected.values, actual, FactorBetween(expected.values, actual), tolerances);
  if (scaled.size() < wrong.size()) return scaled;
  return wrong;
}

}  // namespace frustum::grade
