// The three matrices of a student's pipeline.
#pragma once

#include <vector>

#include "core/grade/simulate/exercise.h"
#include "core/grade/simulate/habits.h"

namespace frustum::grade {

// In OpenGL's convention. Mistaken ones may be singular, or not even finite.
struct Matrices {
  std::vector<Matrix4> world_from_node;
  Matrix4 eye_from_world, clip_from_eye;
};

Matrices MatricesOf(const Exercise& exercise, const MatrixHabits& habits);

// Whether all the matrices agree to within the rounding of doubles.
bool NearlyEqual(const Matrices& a, const Matrices& b);

}  // namespace frustum::grade
