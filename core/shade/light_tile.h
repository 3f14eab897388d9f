#pragma once

#include <array>

#include "core/raster/tile.h"

namespace frustum {

// A tile's colours before they are rounded: red, green, blue and alpha, each row by row.
struct LightTile {
  // Planes that were a power of two apart would keep evicting each other from the cache.
  static constexpr int kPadding = 80;
  using Plane = std::array<float, Tile::kSamples + kPadding>;

  void Fill(const std::array<float, 4>& color) {
    for (int c = 0; c < 4; ++c) planes[c].fill(color[c]);
  }

  alignas(64) std::array<Plane, 4> planes;
};

}  // namespace frustum
