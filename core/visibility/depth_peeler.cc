#include "core/visibility/depth_peeler.h"

#include "core/raster/spans.h"
#include "core/work/checkpoint.h"

namespace frustum {

DepthPeeler::DepthPeeler(const View& view, const SceneBvh* transparent_faces)
    : view_(view),
      bins_(view,
            [&](const Instance& instance) {
              return view.sight.optics() == nullptr && instance.HasTransparentFaces();
            }),
      triangles_(view) {
  if (view.sight.optics() != nullptr && transparent_faces != nullptr)
    lens_.emplace(view, *transparent_faces);
}

bool DepthPeeler::Touches(const Tile& tile) const {
  if (lens_) return lens_->Touches(tile);
  bool any = false;
  bins_.ForEachIn(tile, [&](const ClusterInView&) { any = true; });
  return any;
}

bool DepthPeeler::Peel(const Tile& tile, LayerStack& stack, TileWork& work) {
  const PixelRect pixels = Intersect(stack.BeginBatch().Moved(tile.left, tile.top), tile.drawable);
  if (pixels.Empty()) return false;
  uint64_t fragments = 0;
  if (lens_) {
    lens_->Trace(tile, pixels, LensTracer::Hits::kAll, work.stats,
                 [&](int x, int y, float depth, PrimitiveId primitive) {
                   ++fragments;
                   stack.Offer(Tile::SampleIndex(x - tile.left, y - tile.top), depth, primitive);
                 });
  }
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
