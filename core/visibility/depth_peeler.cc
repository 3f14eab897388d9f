#include "core/visibility/depth_peeler.h"

#include "core/raster/spans.h"
#include "core/work/checkpoint.h"

namespace frustum {

bool DepthPeeler::Touches(const Tile& tile) const {
  bool any = false;
  bins_.ForEachIn(tile, [&](const ClusterInView&) { any = true; });
  return any;
}

bool DepthPeeler::Peel(const Tile& tile, LayerStack& stack, TileWork& work) {
  const PixelRect pixels = Intersect(stack.BeginBatch().Moved(tile.left, tile.top), tile.drawable);
  if (pixels.Empty()) return false;
  uint64_t fragments = 0;
  bins_.ForEachIn(tile, [&](const ClusterInView& cluster) {
    if (!cluster.bounds.pixels.Touches(pixels)) return;
    Checkpoint();
    for (const RasterTriangle& triangle :
         triangles_.Of(cluster, tile, work.triangles, work.stats)) {
      ForEachSpan(triangle.edges, Intersect(triangle.bounds, pixels), [&](int y, Span span) {
        fragments += span.end - span.first;
        for (int x = span.first; x < span.end; ++x) {
          stack.Offer(Tile::SampleIndex(x - tile.left, y - tile.top), triangle.depth.At(x, y),
                      triangle.primitive);
        }
      });
    }
  });
  work.stats.fragments_tested += fragments;
  view_.Spend(fragments);
  stack.EndBatch();
  return true;
}

}  // namespace frustum
