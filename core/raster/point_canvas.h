// Draws dense points at a cost that does not grow with their size.
//
// All of a frame's points are squares of one size. So each is plotted as one cell, at its square's
// corner, and the best point of a sample is the best of the cells whose squares reach it. That is a
// dilation, which takes one pass along the rows and one down the columns for all points together.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "core/raster/cluster_shapes.h"

namespace frustum {

// The points of one tile, until they are drawn in it.
class PointCanvas {
 public:
  static constexpr int kLargestSize = 16;  // In pixels.

  // Requires a view without a lens, whose point size is from 1 to kLargestSize.
  PointCanvas(const View& view, Tile& tile);

  // Takes a cluster of points, and returns how many samples of the tile they cover in sum. Takes
  // none and returns nothing if a point needs clipping.
  std::optional<int> Plot(const ClusterInView& cluster);

  // Draws the points with the depth test, exactly as their Strokes would be drawn. Call it once.
  void Finish();

  static constexpr int kStride = Tile::kSide + kLargestSize;

  // What the vector kernels work on.
  struct Cells {
    int32_t half_size;  // Of a point, in subpixels.
    // A point covers this many columns and rows. If its size is not whole, it may cover one more,
    // and is then plotted as several overlapping squares.
    int side;
    bool blank;  // Nothing is plotted, and `keys` is not even cleared.
    // The cell in column x and row y has the best square whose bottom-right sample is the tile's
    // (x, y). A key has a depth above a primitive, encoded so that the greater key wins. The last
    // row takes the squares that miss the tile.
    alignas(64) std::array<int64_t, size_t{kStride} * kStride> keys;
  };

 private:
  const SampleGrid& grid_;
  Tile& tile_;
  Cells cells_;
};

}  // namespace frustum
