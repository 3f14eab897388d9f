#pragma once

#include "core/math/pixel_rect.h"
#include "core/raster/tile.h"

namespace frustum {

// The tiles that cover a window of the image.
struct TileGrid {
  PixelRect window;

  int Columns() const { return (window.Width() + Tile::kSide - 1) / Tile::kSide; }
  int Rows() const { return (window.Height() + Tile::kSide - 1) / Tile::kSide; }
  int Count() const { return Columns() * Rows(); }

  // The part of the window in one tile.
  PixelRect PixelsOf(int column, int row) const {
    const int left = window.left + column * Tile::kSide;
    const int top = window.top + row * Tile::kSide;
    return Intersect(window, {left, top, left + Tile::kSide, top + Tile::kSide});
  }

  // The columns and rows of the tiles that some pixels of the window are in.
  PixelRect TilesOf(const PixelRect& pixels) const {
    const PixelRect local = pixels.Moved(-window.left, -window.top);
    return {local.left / Tile::kSide, local.top / Tile::kSide, (local.right - 1) / Tile::kSide + 1,
            (local.bottom - 1) / Tile::kSide + 1};
  }
};

}  // namespace frustum
