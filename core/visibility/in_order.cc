#include "core/visibility/in_order.h"

#include "core/raster/cluster_bins.h"
#include "core/raster/cluster_setup.h"
#include "core/raster/spans.h"
#include "core/raster/tile_kernels.h"
#include "core/work/checkpoint.h"

namespace frustum {
namespace {

class InOrderPainter final : public VisibilityMethod {
 public:
  explicit InOrderPainter(const View& view)
      : bins_(view, &Instance::HasOpaqueFaces), triangles_(view) {}

  void Fill(Tile& tile, TileWork& work) override {
    bins_.ForEachIn(tile, [&](const ClusterInView& cluster) {
      Checkpoint();
      OpenTile(tile);
      for (const RasterTriangle& triangle :
           triangles_.Of(cluster, tile, work.triangles, work.stats))
        Paint(triangle, tile, work.stats);
    });
  }

  void AddTotals(FrameStats& stats) const override {
    stats.triangles_culled_by_frustum += bins_.triangles_out_of_view();
  }

 private:
  // Clusters do not keep a mesh's order, so the primitives' numbers decide.
  static void Paint(const RasterTriangle& triangle, Tile& tile, FrameStats& stats) {
    ForEachSpan(triangle.edges, Intersect(triangle.bounds, tile.drawable), [&](int y, Span span) {
      stats.fragments_tested += span.end - span.first;
      for (int x = span.first; x < span.end; ++x) {
        const int sample = Tile::SampleIndex(x - tile.left, y - tile.top);
        if (!tile.IsCoveredBy(sample, triangle.primitive)) continue;
        tile.depth[sample] = triangle.depth.At(x, y);
        tile.primitive[sample] = triangle.primitive;
      }
    });
  }

  const ClusterBins bins_;
  ClusterTriangles triangles_;
};

}  // namespace

std::unique_ptr<VisibilityMethod> MakeInOrderPainter(const View& view) {
  return std::make_unique<InOrderPainter>(view);
}

}  // namespace frustum
