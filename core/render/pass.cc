#include "core/render/pass.h"

#include "core/scene/outline.h"
#include "core/visibility/bsp_painter.h"
#include "core/visibility/hierarchical_z.h"
#include "core/visibility/in_order.h"
#include "core/visibility/ray_caster.h"
#include "core/visibility/z_buffer.h"

namespace frustum {
namespace {

// The method that finds the opaque faces, or null if the frame draws none.
std::unique_ptr<VisibilityMethod> MakeMethod(const View& view, const SceneTrees& trees) {
  if (view.options.polygon_mode == PolygonMode::kWireframe) return nullptr;
  if (!view.options.depth_test) return MakeInOrderPainter(view);
  switch (MethodFor(view.scene, view.options)) {
    case Visibility::kHierarchicalZ:
      return MakeHierarchicalZ(view, *trees.octree);
    case Visibility::kBsp:
      return MakeBspPainter(view, *trees.bsp);
    case Visibility::kRayCast:
      if (view.sight.optics() != nullptr) return MakeLensCaster(view, *trees.bvh);
      return MakeRayCaster(view, *trees.bvh);
    default:
      return MakeZBuffer(view);
  }
}

}  // namespace

Pass::Pass(const Scene& scene, const SceneTrees& trees, const Camera& camera,
           const RenderOptions& options, WorkMeter* meter, Parts parts)
    : options_(options),
      view_(scene, camera, options_, meter),
      shadow_casters_(NeedsShadowCasters(scene, options) ? trees.shadow_casters.get() : nullptr),
      faces_(parts.opaque_faces ? MakeMethod(view_, trees) : nullptr) {
  if (!parts.rest) return;
  if (options.polygon_mode != PolygonMode::kFill ||
      scene.CountOf(Primitive::kTriangles) != scene.PrimitiveCount())
    strokes_.emplace(view_);
  if (scene.HasTransparentFaces()) peeler_.emplace(view_, trees.transparent_bvh.get());
  if (!camera.optics) return;
  FRUSTUM_REQUIRE(options.visibility == Visibility::kRayCast);
  Box box;
  for (const Instance& instance : scene.instances()) box.Include(WorldBox(instance));
  lens_pixels_ = PixelsAround(view_, box, std::max(options.line_width, options.point_size));
}

void Pass::Fill(int column, int row, Tile& tile, TileWork& work) {
  tile.Start(TileGrid{view_.window}.PixelsOf(column, row), view_.grid.scissor);
  if (view_.camera.optics) {
    if (Intersect(tile.drawable, lens_pixels_).Empty()) return;
    if (!work.rays) work.rays = std::make_unique_for_overwrite<TileRays>();
    work.rays->Aim(view_, tile);
    tile.rays = work.rays.get();
  }
  AddTo(tile, work);
}

void Pass::FillSamples(int column, int row, std::span<Tile> tiles, TileWork& work) {
  for (Tile& tile : tiles)
    tile.Start(TileGrid{view_.window}.PixelsOf(column, row), view_.grid.scissor);
  if (faces_) faces_->FillSamples(tiles, work);
}

void Pass::AddTo(Tile& tile, TileWork& work) {
  if (faces_) faces_->Fill(tile, work);
  if (strokes_) strokes_->Draw(tile, work.strokes, work.stats);
}

void Pass::AddTotals(FrameStats& stats) const {
  if (faces_) faces_->AddTotals(stats);
  if (strokes_) strokes_->AddTotals(stats);
  if (peeler_) peeler_->AddTotals(stats);
}

}  // namespace frustum
