#include "core/grade/simulate/stages/interpolation.h"

#include <gtest/gtest.h>

#include "tests/support/matchers.h"

namespace frustum::grade {
namespace {

// Halfway across the screen from a corner with w = 1 to one with w = 3. The perspective-correct
// barycentrics there are in the ratio 1/1 to 1/3.
AttributeBarycentrics HalfwayWith(const InterpolationHabits& habits) {
  const std::array<Corner, 3> corners = {
      {{0, 0, 0, 1, {1, 0, 0}}, {8, 0, 0, 1 / 3.0, {0, 1, 0}}, {0, 8, 0, 1, {0, 0, 1}}}};
  return InterpolateAttributes({.w = {1, 3, 1}}, corners, {0.5, 0.5, 0},
                               Interpolation::kPerspective, habits);
}

TEST(StudentInterpolation, AffineColorsLeaveLightingPerspectiveCorrect) {
  EXPECT_TRUE(test::Near(HalfwayWith({}).color, {0.75, 0.25, 0}));
  const AttributeBarycentrics affine =
      HalfwayWith({.affine = InterpolationHabits::Affine::kOverTheTriangle});
  EXPECT_TRUE(test::Near(affine.color, {0.5, 0.5, 0}));
  EXPECT_TRUE(test::Near(affine.lighting, {0.75, 0.25, 0}));
}

TEST(StudentInterpolation, PermutingBeforeTheCorrectionDiffersFromPermutingAfterIt) {
  InterpolationHabits habits = {.permutation = {1, 2, 0}};
  EXPECT_TRUE(test::Near(HalfwayWith(habits).color, {0.25, 0, 0.75}));
  // The halves now go to the two corners that have w = 1.
  habits.permuted = InterpolationHabits::Permuted::kBeforeCorrection;
  EXPECT_TRUE(test::Near(HalfwayWith(habits).color, {0.5, 0, 0.5}));
}

}  // namespace
}  // namespace frustum::grade
