#pragma once

#include <algorithm>
#include <cstddef>

namespace frustum {

// The pixels with left <= x < right and top <= y < bottom. Row 0 is the top of the image.
struct PixelRect {
  int left = 0, top = 0, right = 0, bottom = 0;

  int Width() const { return right - left; }
  int Height() const { return bottom - top; }
  bool Empty() const { return right <= left || bottom <= top; }
  // Whether the two share a pixel: all four differences are then negative, which one test of the
  // sign bit tells without a branch. Requires that neither is empty.
  bool Touches(const PixelRect& other) const {
    return ((left - other.right) & (other.left - right) & (top - other.bottom) &
            (other.top - bottom)) < 0;
  }
  size_t Area() const { return Empty() ? 0 : static_cast<size_t>(Width()) * Height(); }
  bool Contains(int x, int y) const { return left <= x && x < right && top <= y && y < bottom; }
  PixelRect Moved(int dx, int dy) const { return {left + dx, top + dy, right + dx, bottom + dy}; }

  friend bool operator==(const PixelRect&, const PixelRect&) = default;
};

inline PixelRect Intersect(const PixelRect& a, const PixelRect& b) {
  return {std::max(a.left, b.left), std::max(a.top, b.top), std::min(a.right, b.right),
          std::min(a.bottom, b.bottom)};
}

inline PixelRect Union(const PixelRect& a, const PixelRect& b) {
  return {std::min(a.left, b.left), std::min(a.top, b.top), std::max(a.right, b.right),
          std::max(a.bottom, b.bottom)};
}

}  // namespace frustum
