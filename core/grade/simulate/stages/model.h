// How a student builds the matrix of each node.
#pragma once

#include <vector>

#include "core/grade/simulate/exercise.h"
#include "core/viewing/transform.h"

namespace frustum::grade {

struct ModelHabits {
  enum class Transposed { kNothing, kProduct, kEachNode, kEachStep };

  double angle_factor = 1;      // Multiplies the angle of every rotation.
  bool steps_reversed = false;  // A node's last step is applied first.
  bool parents_first = false;   // A parent's transform is applied before its child's.
  Transposed transposed = Transposed::kNothing;

  bool operator==(const ModelHabits&) const = default;
};

// world_from_node, for each node.
inline std::vector<Matrix4> ModelMatrices(const Exercise& exercise, const ModelHabits& habits) {
  using enum ModelHabits::Transposed;
  const auto transposed_if = [&](ModelHabits::Transposed when, const Matrix4& matrix) {
    return habits.transposed == when ? Transpose(matrix) : matrix;
  };
  std::vector<Matrix4> products;
  for (const NodeRecipe& node : exercise.nodes) {
    Matrix4 own;
    for (const Step& step : node.steps) {
      const Matrix4 matrix = transposed_if(
          kEachStep,
          step.degrees ? Rotate(step.axis, habits.angle_factor * *step.degrees) : step.matrix);
      own = habits.steps_reversed ? own * matrix : matrix * own;
    }
    own = transposed_if(kEachNode, own);
    const Matrix4 parent = node.parent < 0 ? Matrix4() : products[node.parent];
    products.push_back(habits.parents_first ? own * parent : parent * own);
  }
  for (Matrix4& product : products) product = transposed_if(kProduct, product);
  return products;
}

}  // namespace frustum::grade
