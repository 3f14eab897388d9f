#include "core/render/renderer.h"

#include <hwy/targets.h>
#include <tbb/blocked_range2d.h>
#include <tbb/parallel_for.h>

#include <mutex>

#include "core/raster/binning.h"
#include "core/raster/tile_rasterizer.h"
#include "core/shade/resolve.h"
#include "core/shade/tile_shader.h"

namespace frustum {
namespace {

// Takes each tile from bins to finished pixels while it is still in the cache.
FrameStats RenderTiles(const tbb::blocked_range2d<int>& range, const ClusterBins& bins,
                       const TileGrid& tiles, const ShadingContext& context,
                       const std::stop_token& stop, Frame& frame) {
  TileRasterizer rasterizer(bins, context.grid, tiles, stop);
  TileShader shader(context, frame);
  Tile tile;
  uint64_t covered = 0;
  for (int row = range.rows().begin(); row < range.rows().end(); ++row) {
    // Empty tiles are filled a run at a time, since memory is written fastest in long rows.
    PixelRect empty = tiles.PixelsOf(range.cols().begin(), row);
    empty.right = empty.left;
    for (int column = range.cols().begin(); column < range.cols().end(); ++column) {
      if (stop.stop_requested()) return {};
      const PixelRect pixels = tiles.PixelsOf(column, row);
      if (!rasterizer.Draw(column, row, tile)) {
        empty.right = pixels.right;
        continue;
      }
      FillBackground(context.scene, empty, frame);
      empty.left = empty.right = pixels.right;
      covered += shader.Shade(tile, pixels);
      if (context.options.outputs.depth) ResolveDepth(tile, context.grid, pixels, frame);
      if (context.options.outputs.ids) ResolveIds(tile, context.scene, pixels, frame);
    }
    FillBackground(context.scene, empty, frame);
  }
  FrameStats stats = rasterizer.stats();
  stats.samples_covered = covered;
  return stats;
}

}  // namespace

Renderer::Renderer() : bins_(std::make_unique<ClusterBins>()) {}
Renderer::~Renderer() = default;

bool Renderer::Render(const Scene& scene, const Camera& camera, const RenderOptions& options,
                      Frame& frame, const std::stop_token& stop) {
  frame.Reset(options);
  frame.stats.triangles_in = scene.TriangleCount();
  const SampleGrid grid(options, camera.clip_from_eye);
  const TileGrid tiles = {frame.window};
  const ShadingContext context = {scene,        options,         grid, camera.ClipFromWorld(),
                                  camera.Eye(), camera.Mirrors()};

  bins_->Fill(scene, camera, options.cull, grid, tiles, stop);

  std::mutex stats_mutex;
  tbb::parallel_for(tbb::blocked_range2d<int>(0, tiles.Rows(), 0, tiles.Columns()),
                    [&](const tbb::blocked_range2d<int>& range) {
                      const FrameStats stats =
                          RenderTiles(range, *bins_, tiles, context, stop, frame);
                      const std::scoped_lock lock(stats_mutex);
                      frame.stats += stats;
                    });
  return !stop.stop_requested();
}

size_t Renderer::CapacityBytes() const { return bins_->CapacityBytes(); }

const char* InstructionSetName() {
  return hwy::TargetName(hwy::SupportedAndGeneratedTargets().front());
}

}  // namespace frustum
