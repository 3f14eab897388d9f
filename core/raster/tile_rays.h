#pragma once

#include <array>

#include "core/pipeline/view.h"
#include "core/raster/tile.h"

namespace frustum {

// The rays of a tile's samples behind a lens: unit vectors in OpenCV's camera space, or zero where
// the lens shows nothing. Each depends on its place in the image alone. One more column and row
// give every sample a neighbour on its right and below it.
class TileRays {
 public:
  static constexpr int kSide = Tile::kSide + 1;

  // Finds the rays of the tile's drawable pixels and their neighbours. Requires a lens.
  void Aim(const View& view, const Tile& tile);

  // (x, y) is counted from the tile's top-left corner.
  const Float3& At(int x, int y) const { return directions_[y * kSide + x]; }
  bool Has(int x, int y) const { return At(x, y) != Float3{}; }

 private:
  std::array<Float3, size_t{kSide} * kSide> directions_;
};

}  // namespace frustum
