#include "core/visibility/overdraw.h"

#include <algorithm>

#include "core/raster/cluster_setup.h"
#include "core/raster/spans.h"
#include "core/raster/stroke_rasterizer.h"
#include "core/visibility/lens_tracer.h"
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

// Adds the faces that each ray meets, and takes strokes out of the samples that have no ray.
void CountBehindLens(const View& view, std::span<const SceneBvh* const> faces, Frame& frame) {
  std::vector<LensTracer> tracers;
  for (const SceneBvh* tree : faces) {
    if (tree != nullptr && view.options.polygon_mode != PolygonMode::kWireframe)
      tracers.emplace_back(view, *tree);
  }
  const auto count_at = [&](int x, int y) -> int32_t& {
    return frame.Pixels<Output::kOverdraw>()[frame.IndexOf(x, y)];
  };
  const TileGrid tiles{view.window};
  tbb::parallel_for(0, tiles.Count(), [&](int number) {
    Tile tile;
    tile.Start(tiles.PixelsOf(number % tiles.Columns(), number / tiles.Columns()),
               view.grid.scissor);
    if (tile.drawable.Empty()) return;
    TileRays rays;
    rays.Aim(view, tile);
    tile.rays = &rays;
    FrameStats unused;
    for (const LensTracer& tracer : tracers) {
      tracer.Trace(tile, tile.drawable, LensTracer::Hits::kAll, unused,
                   [&](int x, int y, float /*depth*/, PrimitiveId) { ++count_at(x, y); });
    }
    for (int y = tile.drawable.top; y < tile.drawable.bottom; ++y) {
      for (int x = tile.drawable.left; x < tile.drawable.right; ++x) {
        if (!rays.Has(x - tile.left, y - tile.top)) count_at(x, y) = 0;
      }
    }
  });
}

}  // namespace

void CountOverdraw(const View& view, const std::array<const SceneBvh*, 2>& faces, Frame& frame) {
  std::ranges::fill(frame.Pixels<Output::kOverdraw>(), 0);
  CountShapes<Stroke, SetUpStrokes>(view, BinStrokes(view), frame);
  if (view.sight.optics() != nullptr) {
    CountBehindLens(view, faces, frame);
  } else if (view.options.polygon_mode != PolygonMode::kWireframe) {
    CountShapes<RasterTriangle, SetUpCluster>(view, {view, &Instance::HasFaces}, frame);
  }
}

}  // namespace frustum
