// The matrices and vertices that a student with some habits prints.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/grade/simulate/exercise.h"
#include "core/grade/simulate/habits.h"

namespace frustum::grade {

// In the order of the pipeline. kModel, kView, kProjection and kViewport are matrices, and the
// others the vertices in each space.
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

inline constexpr std::array kNumberStages = {
    NumberStage::kModel, NumberStage::kWorld,      NumberStage::kView,
    NumberStage::kEye,   NumberStage::kProjection, NumberStage::kClip,
    NumberStage::kNdc,   NumberStage::kViewport,   NumberStage::kScreen};

// Such as "projection".
const char* NameOf(NumberStage stage);

bool IsMatrix(NumberStage stage);

// The count of numbers in one of a stage's matrices or vertices.
size_t NumbersPerItem(NumberStage stage);

// The numbers of one stage, in the exercise's convention. Matrices are row by row.
struct NumberSet {
  NumberStage stage;
  std::optional<int> node;  // If not set, every node that has a mesh, one after another.
  std::vector<double> values;
};

// Stops after `most_vertices`. Requires a node that exists, if one is given.
NumberSet NumbersOf(const Exercise& exercise, const Habits& habits, NumberStage stage,
                    std::optional<int> node, size_t most_vertices = SIZE_MAX);

// The count of the vertices that NumbersOf gives for a node, or for all nodes.
size_t CountVertices(const Exercise& exercise, std::optional<int> node);

// What a matrix or a vertex of a set belongs to, as far as it belongs to anything.
struct ItemPlace {
  std::optional<int> node;
  std::optional<int> vertex;  // Counted through all the meshes of the node.
};

// `item` counts the set's matrices or vertices from 0.
ItemPlace PlaceOfItem(const Exercise& exercise, const NumberSet& set, size_t item);

}  // namespace frustum::grade
