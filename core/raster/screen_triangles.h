// One triangle from clip space to the screen, without vectors.
#pragma once

#include "core/clip/polygon.h"
#include "core/pipeline/placement.h"
#include "core/raster/triangle.h"

namespace frustum {

// Clips, splits what is left into a fan, snaps and culls. Calls `visit(clipped, screen)` with the
// corners of each triangle that may cover a sample.
template <class Visit>
SetUpCounts ForEachScreenTriangle(const std::array<Vector4, 3>& clip, const Placement& placement,
                                  const SampleGrid& grid, const Visit& visit) {
  const std::array<ClipVertex, 3> whole = Unclipped(clip);
  const bool inside = std::ranges::all_of(
      clip, [&](Vector4 p) { return grid.guard_band.OutcodeOf(p) == 0 && p.w > 0; });
  const std::vector<ClipVertex> cut =
      inside ? std::vector<ClipVertex>() : ClipTriangle(clip, grid.guard_band);
  const std::span<const ClipVertex> polygon = inside ? std::span<const ClipVertex>(whole) : cut;

  bool in_view = false;
  bool kept = false;
  for (size_t i = 2; i < polygon.size(); ++i) {
    const std::array<ClipVertex, 3> piece = {polygon[0], polygon[i - 1], polygon[i]};
    const std::array<ScreenVertex, 3> screen = {
        grid.Snap(piece[0].position), grid.Snap(piece[1].position), grid.Snap(piece[2].position)};
    const PixelRect bounds = SampleBounds(screen[0], screen[1], screen[2], grid.reach);
    if (bounds.right <= grid.scissor.left || bounds.left >= grid.scissor.right ||
        bounds.bottom <= grid.scissor.top || bounds.top >= grid.scissor.bottom) {
      continue;
    }
    in_view = true;
    const int64_t area = SignedArea(screen[0], screen[1], screen[2]);
    kept |= area == 0 || placement.windings.Keeps(area);
    if (placement.windings.Keeps(area) && !bounds.Empty()) visit(piece, screen);
  }
  return {.transformed = 1,
          .out_of_view = in_view ? 0 : 1,
          .facing_away = in_view && !kept ? 1 : 0,
          .clipped = kept && !inside ? 1 : 0};
}

}  // namespace frustum
