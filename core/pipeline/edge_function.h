// Pineda, "A Parallel Algorithm for Polygon Rasterization" (1988), in exact integers.
#pragma once

#include <algorithm>
#include <cstdint>

#include "core/pipeline/sample_grid.h"

namespace frustum {

// A linear function of the pixel that is not negative at the pixels on the inner side of an edge.
struct EdgeFunction {
  int32_t per_column, per_row;  // Below 2^24 in magnitude.
  int64_t at_origin;

  // The edge of a triangle whose corners appear counter-clockwise.
  static EdgeFunction Along(const ScreenVertex& from, const ScreenVertex& to, FillRule rule) {
    const int32_t per_column = to.y - from.y;
    const int32_t per_row = from.x - to.x;
    const bool owns_if_level = (per_row > 0) == (rule == FillRule::kTopLeft);
    const bool owns_edge = 2 * per_column + static_cast<int32_t>(owns_if_level) > 0;
    const int64_t exact = -int64_t{per_column} * from.x - int64_t{per_row} * from.y;
    // Samples are whole pixels apart, so dropping the subpixel bits changes no sign.
    return {per_column, per_row, (exact - static_cast<int64_t>(!owns_edge)) >> kSubpixelBits};
  }

  int64_t At(int x, int y) const {
    return at_origin + int64_t{per_column} * x + int64_t{per_row} * y;
  }
};

// The pixels whose samples lie in the triangle's bounding box, or within `reach` subpixels of it.
inline PixelRect SampleBounds(const ScreenVertex& a, const ScreenVertex& b, const ScreenVertex& c,
                              int32_t reach = 0) {
  const auto first = [reach](int32_t p, int32_t q, int32_t r) {
    return (std::min(std::min(p, q), r) - reach + kSubpixelsPerPixel - 1) >> kSubpixelBits;
  };
  const auto end = [reach](int32_t p, int32_t q, int32_t r) {
    return ((std::max(std::max(p, q), r) + reach) >> kSubpixelBits) + 1;
  };
  return {first(a.x, b.x, c.x), first(a.y, b.y, c.y), end(a.x, b.x, c.x), end(a.y, b.y, c.y)};
}

}  // namespace frustum
