#include "core/visibility/ray_caster.h"

#include "core/raster/screen_bounds.h"
#include "core/raster/tile_kernels.h"
#include "core/visibility/camera_rays.h"
#include "core/work/checkpoint.h"

namespace frustum {
namespace {

static_assert(RayPacket::kRays == Tile::kBlockSamples);

class RayCaster final : public VisibilityMethod {
 public:
  RayCaster(const View& view, const SceneBvh& scene) : view_(view), scene_(scene) {
    const std::optional<ScreenBounds> bounds =
        ProjectBox(scene.box, view.clip_from_world, view.grid, /*reach_pixels=*/1);
    if (!bounds) return;
    scene_pixels_ = bounds->pixels;
    camera_.emplace(view, scene);
  }

  // Packets keep to the image's blocks and not the tile's, so that a window changes no ray.
  void Fill(Tile& tile, TileWork& work) override {
    const PixelRect rect = Intersect(tile.drawable, scene_pixels_);
    if (rect.Empty()) return;
    work.stats.rays += rect.Area();
    const auto tests = [&] { return work.stats.ray_box_tests + work.stats.ray_triangle_tests; };
    const uint64_t tests_before = tests();
    RayPacket rays;
    for (int top = rect.top & ~3; top < rect.bottom; top += Tile::kBlockSide) {
      for (int left = rect.left & ~3; left < rect.right; left += Tile::kBlockSide) {
        Checkpoint();
        camera_->Aim(left, top, rays);
        TracePacket(scene_, camera_->cull(), rays, work.stats);
        Store(left, top, rays, tile);
      }
    }
    view_.Spend(tests() - tests_before);
  }

  void AddTotals(FrameStats& /*stats*/) const override {}

 private:
  void Store(int left, int top, const RayPacket& rays, Tile& tile) const {
    PrimitiveId common_bits = kNoPrimitive;
    PrimitiveId any_bits = 0;
    for (const PrimitiveId primitive : rays.primitive) {
      common_bits &= primitive;
      any_bits |= primitive;
    }
    if (common_bits == kNoPrimitive) return;
    OpenTile(tile);
    const RayPacket::PerRay<float> depths = camera_->DepthsOf(left, top, rays);
    const PixelRect block = {left, top, left + Tile::kBlockSide, top + Tile::kBlockSide};
    const bool all_hit = any_bits <= Scene::kMaxPrimitives;
    if (all_hit && (tile.left | tile.top) % 4 == 0 && Intersect(block, tile.drawable) == block) {
      const int first = Tile::BlockIndex(left - tile.left, top - tile.top);
      std::ranges::copy(depths, &tile.depth[first]);
      std::ranges::copy(rays.primitive, &tile.primitive[first]);
      return;
    }
    for (int i = 0; i < RayPacket::kRays; ++i) {
      const int x = left + i % Tile::kBlockSide;
      const int y = top + i / Tile::kBlockSide;
      if (rays.primitive[i] == kNoPrimitive || !tile.drawable.Contains(x, y)) continue;
      const int sample = Tile::SampleIndex(x - tile.left, y - tile.top);
      tile.depth[sample] = depths[i];
      tile.primitive[sample] = rays.primitive[i];
    }
  }

  const View& view_;
  const SceneBvh& scene_;
  PixelRect scene_pixels_;
  std::optional<CameraRays> camera_;
};

}  // namespace

std::unique_ptr<VisibilityMethod> MakeRayCaster(const View& view, const SceneBvh& scene) {
  return std::make_unique<RayCaster>(view, scene);
}

}  // namespace frustum
