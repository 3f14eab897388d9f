#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/math/bounds.h"

namespace frustum::grade {

// Finds the shapes that may be at a point of the image.
class ShapeGrid {
 public:
  ShapeGrid() = default;

  // Takes each shape's bounds in pixels, as x and y. Requires that they are finite.
  explicit ShapeGrid(std::span<const Box> shapes);

  // In rising order.
  std::span<const uint32_t> At(double x, double y) const {
    if (!(x >= all_.min.x && x <= all_.max.x && y >= all_.min.y && y <= all_.max.y)) return {};
    const int cell = Row(y) * side_ + Column(x);
    return std::span(entries_).subspan(starts_[cell], starts_[cell + 1] - starts_[cell]);
  }

 private:
  int Column(double x) const {
    return std::min(static_cast<int>((x - all_.min.x) * per_x_), side_ - 1);
  }
  int Row(double y) const {
    return std::min(static_cast<int>((y - all_.min.y) * per_y_), side_ - 1);
  }

  Box all_;
  int side_ = 1;
  double per_x_ = 0, per_y_ = 0;
  std::vector<uint32_t> starts_, entries_;
};

}  // namespace frustum::grade
