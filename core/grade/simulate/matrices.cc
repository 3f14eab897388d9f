#include "core/grade/simulate/matrices.h"

#include <algorithm>

#include "core/work/checkpoint.h"

namespace frustum::grade {

Matrices MatricesOf(const Exercise& exercise, const MatrixHabits& habits) {
  Checkpoint();
  return {ModelMatrices(exercise, habits.model), ViewMatrix(exercise, habits.view),
          ProjectionMatrix(exercise, habits.projection)};
}

bool NearlyEqual(const Matrices& a, const Matrices& b) {
  // Relative to a matrix's largest entry: room for some thousands of roundings.
  constexpr double kRounding = 1e-12;
  const auto equal = [](const Matrix4& m, const Matrix4& n) {
    const double tolerance = kRounding * std::min(LargestEntry(m), LargestEntry(n));
    return std::ranges::equal(m.values, n.values,
                              [&](double x, double y) { return std::abs(x - y) <= tolerance; });
  };
  return equal(a.eye_from_world, b.eye_from_world) && equal(a.clip_from_eye, b.clip_from_eye) &&
         std::ranges::equal(a.world_from_node, b.world_from_node, equal);
}

}  // namespace frustum::grade
