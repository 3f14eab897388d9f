#pragma once

#include <algorithm>
#include <limits>

#include "core/math/bounds.h"
#include "core/scene/vertex.h"

namespace frustum {

// A Box in floats, for where many are stored or built. It is empty until it is given a point.
struct FloatBox {
  static constexpr float kInfinity = std::numeric_limits<float>::infinity();
  Float3 min = {kInfinity, kInfinity, kInfinity};
  Float3 max = {-kInfinity, -kInfinity, -kInfinity};

  void Include(const FloatBox& other) {
    for (int axis = 0; axis < 3; ++axis) {
      min[axis] = std::min(min[axis], other.min[axis]);
      max[axis] = std::max(max[axis], other.max[axis]);
    }
  }
  void Include(const Float3& point) { Include(FloatBox{point, point}); }

  Float3 Size() const { return {max[0] - min[0], max[1] - min[1], max[2] - min[2]}; }

  // Of equally long axes, the first.
  int LongestAxis() const {
    const Float3 size = Size();
    return static_cast<int>(std::ranges::max_element(size) - size.begin());
  }

  float HalfArea() const {
    const Float3 size = Size();
    return size[0] * size[1] + size[1] * size[2] + size[2] * size[0];
  }

  Box ToBox() const { return {ToVector(min), ToVector(max)}; }
};

}  // namespace frustum
