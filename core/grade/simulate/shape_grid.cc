#include "core/grade/simulate/shape_grid.h"

#include <numeric>

#include "core/work/checkpoint.h"
#include "system/precondition.h"

namespace frustum::grade {
namespace {

// More cells leave fewer shapes to test at a point, and take longer to fill. By trial.
constexpr double kCellsPerShape = 12;
// Holds the table of cells to 256 KiB.
constexpr double kMostCellsPerSide = 256;

}  // namespace

ShapeGrid::ShapeGrid(std::span<const Box> shapes) {
  if (shapes.empty()) return;
  for (const Box& shape : shapes) all_.Include(shape);
  const Vector3 size = all_.max - all_.min + Vector3{1, 1, 0};
  FRUSTUM_REQUIRE(std::isfinite(size.x) && std::isfinite(size.y));
  // How many boxes overlap at an average point. Dividing by it bounds the count of entries.
  double overlap = 0;
  for (const Box& shape : shapes) {
    overlap += (shape.max.x - shape.min.x) * (shape.max.y - shape.min.y) / (size.x * size.y);
  }
  const auto count = static_cast<double>(shapes.size());
  const double cells = kCellsPerShape * count / std::max(overlap, 1.0);
  side_ = static_cast<int>(std::clamp(std::sqrt(cells), 1.0, kMostCellsPerSide));
  columns_per_pixel_ = side_ / size.x;
  rows_per_pixel_ = side_ / size.y;

  // A counting sort. Each cell is filled from its end, so the shapes are visited last to first.
  const auto for_each_entry = [&](const auto& visit) {
    for (auto i = static_cast<uint32_t>(shapes.size()); i-- > 0;) {
      Checkpoint();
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
