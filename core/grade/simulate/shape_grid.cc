#include "core/grade/simulate/shape_grid.h"

#include <numeric>

namespace frustum::grade {

ShapeGrid::ShapeGrid(std::span<const Box> shapes) {
  if (shapes.empty()) return;
  for (const Box& shape : shapes) all_.Include(shape);
  const Vector3 size = all_.max - all_.min + Vector3{1, 1, 0};
  double coverage = 0;
  for (const Box& shape : shapes) {
    coverage += (shape.max.x - shape.min.x) * (shape.max.y - shape.min.y) / (size.x * size.y);
  }
  // Fine enough for a few shapes in each cell, but not for a shape to be in many cells.
  const auto count = static_cast<double>(shapes.size());
  side_ = static_cast<int>(std::clamp(std::sqrt(12 * count / std::max(coverage, 1.0)), 1.0, 256.0));
  per_x_ = side_ / size.x;
  per_y_ = side_ / size.y;

  const auto for_each_entry = [&](const auto& visit) {
    for (auto i = static_cast<uint32_t>(shapes.size()); i-- > 0;) {
      const int first = Column(shapes[i].min.x);
      const int last = Column(shapes[i].max.x);
      for (int row = Row(shapes[i].min.y); row <= Row(shapes[i].max.y); ++row) {
        for (int column = first; column <= last; ++column) visit(row * side_ + column, i);
      }
    }
  };
  starts_.assign(side_ * side_ + 1, 0);
  for_each_entry([&](int cell, uint32_t) { ++starts_[cell]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  entries_.resize(starts_.back());
  for_each_entry([&](int cell, uint32_t i) { entries_[--starts_[cell]] = i; });
}

}  // namespace frustum::grade
