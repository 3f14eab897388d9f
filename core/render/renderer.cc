#include "core/render/renderer.h"

#include "core/render/blended_color.h"
#include "core/render/pass.h"
#include "core/render/tile_loop.h"
#include "core/render/transparency.h"
#include "core/shade/point_outputs.h"
#include "core/shade/resolve.h"
#include "core/shade/streaming.h"
#include "core/visibility/overdraw.h"
#include "core/work/checkpoint.h"
#include "system/precondition.h"

namespace frustum {
namespace {

// Takes each tile from geometry to finished pixels while it is still in the cache.
void DrawTiles(Pass& pass, TileQueue& queue, TileWork& work, Frame& frame) {
  const View& view = pass.view();
  TileShader shader(view, pass.shadow_casters());
  std::optional<PointOutputs> points;
  if (!(view.options.outputs & kPointOutputs).Empty()) points.emplace(view);
  Tile tile;
  const auto layers = view.scene.HasTransparentFaces()
                          ? std::make_unique_for_overwrite<TransparentLayers>()
                          : nullptr;
  while (const std::optional<TileRun> run = queue.Next()) {
    // Empty tiles are filled together, since memory is written fastest in long rows.
    PixelRect empty = TileGrid{view.window}.PixelsOf(run->first, run->row);
    empty.right = empty.left;
    for (int column = run->first; column < run->end; ++column) {
      Checkpoint();
      pass.Fill(column, run->row, tile, work);
      if (DepthPeeler* peeler = pass.PeelerFor(tile))
        layers->KeepNearest(tile, *peeler, shader, work);
      if (tile.blank) {
        empty.right = tile.pixels.right;
        continue;
      }
      FillBackground(view, empty, frame);
      empty.left = empty.right = tile.pixels.right;
      work.stats.samples_covered += shader.Shade(tile, frame);
      ResolveVisibility(view, tile, frame);
      if (points) points->Write(tile, frame);
    }
    FillBackground(view, empty, frame);
  }
  FinishStreaming();
}

}  // namespace

void Render(const Scene& scene, const SceneTrees& trees, const Camera& camera,
            const RenderOptions& options, Frame& frame, WorkMeter* meter) {
  FRUSTUM_REQUIRE(trees.AreCompleteFor(scene, options));
  frame.Reset(options);
  frame.stats.triangles_in = scene.CountOf(Primitive::kTriangles);
  frame.stats.lines_in = scene.CountOf(Primitive::kLines);
  frame.stats.points_in = scene.CountOf(Primitive::kPoints);

  const bool blended = NeedsBlending(scene, options);
  const bool has_floats = options.outputs.Has(Output::kFloatColor);
  RenderOptions single = options;
  single.outputs = options.outputs.Without(Output::kFloatColor);
  if (blended) single.outputs = single.outputs.Without(Output::kColor);
  // The counts are those of one pass: that of the colours, whichever other outputs there are.
  FrameStats stats;
  if (!(blended || has_floats) || !(single.outputs & kSurfaceOutputs).Empty()) {
    Pass pass(scene, trees, camera, single, meter);
    stats = ShareOutTiles(pass.view(), [&](TileQueue& queue, TileWork& work) {
      DrawTiles(pass, queue, work, frame);
    });
    pass.AddTotals(stats);
  }
  if (blended)
    stats = RenderBlendedColor(Output::kColor, scene, trees, camera, options, frame, meter);
  if (has_floats) {
    const FrameStats of_floats =
        RenderBlendedColor(Output::kFloatColor, scene, trees, camera, options, frame, meter);
    if (!options.outputs.Has(Output::kColor)) stats = of_floats;
  }
  frame.stats += stats;
  if (options.outputs.Has(Output::kOverdraw))
    CountOverdraw({scene, camera, single, meter}, {trees.bvh.get(), trees.transparent_bvh.get()},
                  frame);
}

size_t ScratchBytes(const Scene& scene, const RenderOptions& options) {
  size_t per_pass = NeedsBspTree(options) ? 256 * scene.CountOf(Primitive::kTriangles) : 0;
  for (const Instance& instance : scene.instances())
    per_pass += 2 * (sizeof(Placement) + sizeof(ClusterInView) * instance.mesh->clusters().size());
  const size_t kept_shapes = std::min<size_t>(
      sizeof(RasterTriangle) * options.samples * scene.PrimitiveCount(), kMostKeptShapeBytes);
  const size_t threads =
      std::min(tbb::this_task_arena::max_concurrency(), TileGrid{options.WindowOrImage()}.Count());
  const size_t fragments = scene.HasTransparentFaces()
                               ? std::min<size_t>(Tile::kSamples * scene.PrimitiveCount(),
                                                  LayerStack::kMostFragmentsInBatch)
                               : 0;
  return options.samples * per_pass + kept_shapes +
         threads * fragments * LayerStack::kBytesPerFragment;
}

}  // namespace frustum
