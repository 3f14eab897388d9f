#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/math/bounds.h"

namespace frustum::grade {

// A uniform grid over the bounding boxes of shapes, to find those that may be at a point.
class ShapeGrid {
 public:
  ShapeGrid() = default;

  // Takes each shape's bounds in pixels, with z = 0. Requires that they are finite.
  explicit ShapeGrid(std::span<const Box> shapes);

  // The indices of all shapes whose bounds hold the point, and perhaps of others, in rising order.
  std::span<const uint32_t> At(double x, double y) const {
    if (!(x >= all_.min.x && x <= all_.max.x && y >= all_.min.y && y <= all_.max.y)) return {};
    const int cell = Row(y) * side_ + Column(x);
    return std::span(entries_).subspan(starts_[cell], starts_[cell + 1] - starts_[cell]);
  }

 private:
  int Column(double x) const {
    return std::min(static_cast<int>((x - all_.min.x) * columns_per_pixel_), side_ - 1);
  }
  int Row(double y) const {
    return std::min(static_cast<int>((y - all_.min.y) * rows_per_pixel_), side_ - 1);
  }

  Box all_;       // Around all the shapes.
  int side_ = 1;  // The count of columns, and of rows.
  double columns_per_pixel_ = 0, rows_per_pixel_ = 0;
  // Cell i has the entries from starts_[i] up to starts_[i + 1].
  std::vector<uint32_t> starts_, entries_;
};

}  // namespace frustum::grade
