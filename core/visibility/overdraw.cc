#include "core/visibility/overdraw.h"

#include <algorithm>

#include "core/raster/cluster_setup.h"
#include "core/raster/spans.h"
#include "core/raster/stroke_rasterizer.h"
#include "core/work/checkpoint.h"

namespace frustum {
namespace {

template <class Shape, auto kSetUp>
void CountShapes(const View& view, const ClusterBins& bins, Frame& frame) {
  ClusterShapes<Shape, kSetUp> shapes(view);
  const TileGrid tiles{view.window};
  const int columns = tiles.Columns();
  tbb::parallel_for(0, tiles.Count(), [&](int number) {
    Checkpoint();
    Tile tile;
    tile.Start(tiles.PixelsOf(number % columns, number / columns), view.grid.scissor);
    std::vector<Shape> scratch;
    FrameStats unused;
    bins.ForEachIn(tile, [&](const ClusterInView& cluster) {
      Checkpoint();
      for (const Shape& shape : shapes.Of(cluster, tile, scratch, unused)) {
        ForEachSpan(shape.edges, Intersect(shape.bounds, tile.drawable), [&](int y, Span span) {
          int32_t* counts = &frame.Pixels<Output::kOverdraw>()[frame.IndexOf(span.first, y)];
          for (int i = 0; i < span.end - span.first; ++i) ++counts[i];
        });
      }
    });
  });
}

}  // namespace

void CountOverdraw(const View& view, Frame& frame) {
  std::ranges::fill(frame.Pixels<Output::kOverdraw>(), 0);
  if (view.options.polygon_mode != PolygonMode::kWireframe) {
    CountShapes<RasterTriangle, SetUpCluster>(view, {view, &Instance::HasFaces}, frame);
  }
  CountShapes<Stroke, SetUpStrokes>(view, BinStrokes(view), frame);
}

}  // namespace frustum
