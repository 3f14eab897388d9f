#include "core/reference/rasterize.h"

#include <algorithm>

namespace frustum::reference {
namespace {

// For an edge of a counter-clockwise triangle on a screen with y down: a left edge runs down, and
// a top edge runs level and to the left.
bool OwnsSamplesOnEdge(const ScreenVertex& from, const ScreenVertex& to, FillRule rule) {
  if (to.y != from.y) return to.y > from.y;
  return rule == FillRule::kTopLeft ? to.x < from.x : to.x > from.x;
}

}  // namespace

void Rasterize(const std::array<ScreenVertex, 3>& corners, const SampleGrid& grid,
               const std::function<void(const Fragment&)>& visit) {
  const auto& [a, b, c] = corners;
  const int64_t area = SignedArea(a, b, c);
  if (area == 0) return;
  const DepthPlane depth = DepthPlane::Through(a, b, c);

  const PixelRect box =
      Intersect(grid.scissor, {std::min({a.x, b.x, c.x}) / kSubpixelsPerPixel,
                               std::min({a.y, b.y, c.y}) / kSubpixelsPerPixel,
                               std::max({a.x, b.x, c.x}) / kSubpixelsPerPixel + 1,
                               std::max({a.y, b.y, c.y}) / kSubpixelsPerPixel + 1});
  for (int y = box.top; y < box.bottom; ++y) {
    for (int x = box.left; x < box.right; ++x) {
      const ScreenVertex p = {x * kSubpixelsPerPixel, y * kSubpixelsPerPixel, 0};
      const auto inside = [&](const ScreenVertex& from, const ScreenVertex& to) {
        const int64_t side = SignedArea(from, to, p);
        return side > 0 || (side == 0 && OwnsSamplesOnEdge(from, to, grid.fill_rule));
      };
      const bool covered = area > 0 ? inside(a, b) && inside(b, c) && inside(c, a)
                                    : inside(a, c) && inside(c, b) && inside(b, a);
      if (!covered) continue;
      // A corner's barycentric is the area opposite it, over the area of the whole triangle.
      const Vector3 areas = {static_cast<double>(SignedArea(p, b, c)),
                             static_cast<double>(SignedArea(a, p, c)),
                             static_cast<double>(SignedArea(a, b, p))};
      visit({x, y, depth.At(x, y), areas / static_cast<double>(area)});
    }
  }
}

void Rasterize(const Stroke& stroke, const SampleGrid& grid,
               const std::function<void(const Fragment&)>& visit) {
  const PixelRect box = Intersect(grid.scissor, stroke.bounds);
  for (int y = box.top; y < box.bottom; ++y) {
    for (int x = box.left; x < box.right; ++x) {
      const auto inside = [&](const EdgeFunction& edge) { return edge.At(x, y) >= 0; };
      if (!std::ranges::all_of(stroke.edges, inside)) continue;
      const double along = stroke.Along(x, y);
      visit({x, y, stroke.DepthAt(along), stroke.BarycentricsAt(along)});
    }
  }
}

}  // namespace frustum::reference
