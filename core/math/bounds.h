#pragma once

#include <algorithm>
#include <limits>

#include "core/math/vector.h"

namespace frustum {

// An axis-aligned box, empty until it is given a point.
struct Box {
  static constexpr double kInfinity = std::numeric_limits<double>::infinity();
  Vector3 min = {kInfinity, kInfinity, kInfinity};
  Vector3 max = {-kInfinity, -kInfinity, -kInfinity};

  static Box Everything() { return {Box().max, Box().min}; }

  bool Empty() const { return min.x > max.x; }
  bool Bounded() const { return max.x < kInfinity; }
  Vector3 Center() const { return 0.5 * (min + max); }
  Vector3 HalfSize() const { return 0.5 * (max - min); }

  // Bits 0, 1 and 2 of the index choose the greater x, y and z.
  Vector3 Corner(int index) const {
    return {(index & 1) != 0 ? max.x : min.x, (index & 2) != 0 ? max.y : min.y,
            (index & 4) != 0 ? max.z : min.z};
  }

  void Include(const Box& other) {
    if (other.Empty()) return;
    Include(other.min);
    Include(other.max);
  }

  void Include(Vector3 p) {
    min = {std::min(min.x, p.x), std::min(min.y, p.y), std::min(min.z, p.z)};
    max = {std::max(max.x, p.x), std::max(max.y, p.y), std::max(max.z, p.z)};
  }
};

struct Sphere {
  Vector3 center;
  double radius = 0;
};

}  // namespace frustum
