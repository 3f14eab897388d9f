#include "core/render/renderer.h"

#include <hwy/targets.h>
#include <tbb/blocked_range2d.h>
#include <tbb/parallel_for.h>

#include <mutex>

#include "core/raster/stroke_rasterizer.h"
#include "core/shade/resolve.h"
#include "core/shade/tile_shader.h"
#include "core/visibility/bsp_painter.h"
#include "core/visibility/hierarchical_z.h"
#include "core/visibility/overdraw.h"
#include "core/visibility/ray_caster.h"
#include "core/visibility/z_buffer.h"

namespace frustum {
namespace {

// Null if the frame has no faces.
std::unique_ptr<VisibilityMethod> MakeMethod(const View& view, const SceneTrees& trees) {
  if (view.options.polygon_mode == PolygonMode::kWireframe) return nullptr;
  switch (MethodFor(view.scene, view.options)) {
    case Visibility::kHierarchicalZ:
      return MakeHierarchicalZ(view, *trees.octree);
    case Visibility::kBsp:
      return MakeBspPainter(view, *trees.bsp);
    case Visibility::kRayCast:
      return MakeRayCaster(view, *trees.bvh);
    default:
      return MakeZBuffer(view);
  }
}

class TileRenderer {
 public:
  TileRenderer(const View& view, const SceneTrees& trees, Frame& frame)
      : view_(view), frame_(frame), faces_(MakeMethod(view, trees)), strokes_(view) {}

  void RenderAll() {
    std::mutex mutex;
    tbb::parallel_for(tbb::blocked_range2d<int>(0, view_.tiles.Rows(), 0, view_.tiles.Columns()),
                      [&](const tbb::blocked_range2d<int>& range) {
                        const FrameStats stats = RenderSome(range);
                        const std::scoped_lock lock(mutex);
                        frame_.stats += stats;
                      });
    if (faces_) faces_->AddTotals(frame_.stats);
    strokes_.AddTotals(frame_.stats);
  }

 private:
  // Takes each tile from geometry to finished pixels while it is still in the cache.
  FrameStats RenderSome(const tbb::blocked_range2d<int>& range) {
    TileShader shader(view_, frame_);
    TileWork work;
    std::vector<Stroke> strokes;
    Tile tile;
    for (int row = range.rows().begin(); row < range.rows().end(); ++row) {
      // Empty tiles are filled a run at a time, since memory is written fastest in long rows.
      PixelRect empty = view_.tiles.PixelsOf(range.cols().begin(), row);
      empty.right = empty.left;
      for (int column = range.cols().begin(); column < range.cols().end(); ++column) {
        if (view_.stop.stop_requested()) return {};
        tile.Start(view_.tiles.PixelsOf(column, row), view_.grid.scissor);
        if (faces_) faces_->Fill(tile, work);
        strokes_.Draw(tile, strokes, work.stats);
        if (tile.blank) {
          empty.right = tile.pixels.right;
          continue;
        }
        FillBackground(view_.scene, empty, frame_);
        empty.left = empty.right = tile.pixels.right;
        work.stats.samples_covered += shader.Shade(tile);
        if (view_.options.outputs.depth) ResolveDepth(tile, view_.grid, frame_);
        if (view_.options.outputs.ids) ResolveIds(tile, view_.scene, frame_);
      }
      FillBackground(view_.scene, empty, frame_);
    }
    return work.stats;
  }

  const View& view_;
  Frame& frame_;
  const std::unique_ptr<VisibilityMethod> faces_;
  StrokeRasterizer strokes_;
};

}  // namespace

bool Render(const Scene& scene, const SceneTrees& trees, const Camera& camera,
            const RenderOptions& options, Frame& frame, const std::stop_token& stop) {
  frame.Reset(options);
  frame.stats.triangles_in = scene.CountOf(Primitive::kTriangles);
  frame.stats.lines_in = scene.CountOf(Primitive::kLines);
  frame.stats.points_in = scene.CountOf(Primitive::kPoints);
  const View view(scene, camera, options, stop);
  TileRenderer(view, trees, frame).RenderAll();
  if (options.outputs.overdraw) CountOverdraw(view, frame);
  return !stop.stop_requested();
}

const char* InstructionSetName() {
  return hwy::TargetName(hwy::SupportedAndGeneratedTargets().front());
}

}  // namespace frustum
