#include "core/visibility/overdraw.h"

#include <bit>

#include "core/raster/cluster_setup.h"
#include "core/raster/spans.h"
#include "core/raster/stroke_rasterizer.h"

namespace frustum {
namespace {

template <class Shape, auto kSetUp>
void CountShapes(const View& view, const ClusterBins& bins, Frame& frame) {
  ClusterShapes<Shape, kSetUp> shapes(view);
  const TileGrid tiles{view.window};
  const int columns = tiles.Columns();
  tbb::parallel_for(0, tiles.Count(), [&](int number) {
    Tile tile;
    tile.Start(tiles.PixelsOf(number % columns, number / columns), view.grid.scissor);
    std::vector<Shape> scratch;
    FrameStats unused;
    bins.ForEachIn(tile, [&](const ClusterInView& cluster) {
      if (view.stop.stop_requested()) return;
      for (const Shape& shape : shapes.Of(cluster, tile, scratch, unused)) {
        ForEachSpan(shape.edges, Intersect(shape.bounds, tile.drawable), [&](int y, Span span) {
          int32_t* counts = &frame.overdraw.pixels()[frame.IndexOf(span.first, y)];
          for (int i = 0; i < span.end - span.first; ++i) ++counts[i];
        });
      }
    });
  });
}

}  // namespace

void CountOverdraw(const View& view, Frame& frame) {
  std::ranges::fill(frame.overdraw.pixels(), 0);
  if (view.options.polygon_mode != PolygonMode::kWireframe) {
    CountShapes<RasterTriangle, SetUpCluster>(view, {view, &Instance::HasFaces}, frame);
  }
  CountShapes<Stroke, SetUpStrokes>(view, BinStrokes(view), frame);
}

Rgba8 HeatColor(int32_t overdraw) {
  // At 1, 2, 4, 8, 16, 32 and 64.
  constexpr std::array<Vector3, 7> kRamp = {{{0.1, 0.15, 0.55},
                                             {0.1, 0.5, 0.85},
                                             {0.2, 0.75, 0.35},
                                             {0.95, 0.9, 0.2},
                                             {1, 0.55, 0.1},
                                             {0.9, 0.1, 0.1},
                                             {1, 1, 1}}};
  if (overdraw <= 0) return PackColor({});
  const size_t step = std::bit_width(static_cast<uint32_t>(overdraw)) - 1;
  if (step + 1 >= kRamp.size()) return PackColor(kRamp.back());
  const double t = static_cast<double>(overdraw) / (1 << step) - 1;
  return PackColor(kRamp[step] + t * (kRamp[step + 1] - kRamp[step]));
}

}  // namespace frustum
