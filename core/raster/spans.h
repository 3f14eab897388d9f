// Convex shapes a row at a time, for work that a whole vector of samples does not suit.
#pragma once

#include <span>

#include "core/raster/triangle.h"

namespace frustum {

// The pixels of one row with first <= x < end.
struct Span {
  int first, end;

  // Keeps the pixels at which at_zero + slope x >= 0, or with `keep` false just the others.
  void Narrow(double at_zero, double slope, bool keep = true) {
    if (slope == 0) {
      if ((at_zero >= 0) != keep) end = first;
      return;
    }
    // An edge function is below 2^53 here, and so its root is never rounded past a whole number.
    const double root = std::clamp(-at_zero / slope, -1.0, kMaxImageSide + 1.0);
    const int boundary = static_cast<int>(slope > 0 ? std::ceil(root) : std::floor(root) + 1);
    if ((slope > 0) == keep) {
      first = std::max(first, boundary);
    } else {
      end = std::min(end, boundary);
    }
  }
};

// Calls `visit(y, span)` for the rows of `rect` that have pixels inside all the edges.
template <class Visit>
void ForEachSpan(std::span<const EdgeFunction> edges, const PixelRect& rect, const Visit& visit) {
  if (rect.Empty()) return;
  for (const EdgeFunction& edge : edges) {
    const int x = edge.per_column > 0 ? rect.right - 1 : rect.left;
    if (edge.At(x, edge.per_row > 0 ? rect.bottom - 1 : rect.top) < 0) return;
  }
  for (int y = rect.top; y < rect.bottom; ++y) {
    Span span = {rect.left, rect.right};
    for (const EdgeFunction& edge : edges) {
      span.Narrow(static_cast<double>(edge.At(0, y)), edge.per_column);
    }
    if (span.first < span.end) visit(y, span);
  }
}

}  // namespace frustum
