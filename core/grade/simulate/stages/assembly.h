// Which vertices a student joins into each triangle.
#pragma once

#include <algorithm>
#include <array>

#include "core/scene/scene.h"

namespace frustum::grade {

struct AssemblyHabits {
  // Every three vertices make a triangle, even in an indexed mesh, a fan or a strip.
  bool ignores_indices = false;

  bool operator==(const AssemblyHabits&) const = default;
};

inline bool TakesVerticesInThrees(const Instance& instance, const AssemblyHabits& habits) {
  return habits.ignores_indices && instance.HasFaces();
}

inline size_t CountPrimitives(const Instance& instance, const AssemblyHabits& habits) {
  const size_t listed = instance.mesh->primitives().size();
  if (!TakesVerticesInThrees(instance, habits)) return listed;
  return std::min(listed, instance.mesh->vertices().size() / 3);
}

// The indices of a primitive's vertices. They exist if the number is below CountPrimitives.
inline std::array<uint32_t, 3> VerticesOf(const Instance& instance, uint32_t number,
                                          const AssemblyHabits& habits) {
  if (TakesVerticesInThrees(instance, habits)) return {3 * number, 3 * number + 1, 3 * number + 2};
  const auto [a, b, c] = instance.mesh->primitives()[number];
  return {a, b, c};
}

}  // namespace frustum::grade
