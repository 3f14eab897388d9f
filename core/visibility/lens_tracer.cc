#include "core/visibility/lens_tracer.h"

#include "core/raster/screen_bounds.h"
#include "core/raster/tile_kernels.h"
#include "core/viewing/optics.h"
#include "core/viewing/transform.h"
#include "core/work/checkpoint.h"

namespace frustum {
namespace {

class LensCaster final : public VisibilityMethod {
 public:
  LensCaster(const View& view, const SceneBvh& scene) : tracer_(view, scene) {}

  void Fill(Tile& tile, TileWork& work) override {
    if (!tracer_.Touches(tile)) return;
    tracer_.Trace(tile, tile.drawable, LensTracer::Hits::kNearest, work.stats,
                  [&](int x, int y, float depth, PrimitiveId primitive) {
                    if (tile.blank) OpenTile(tile);
                    const int sample = Tile::SampleIndex(x - tile.left, y - tile.top);
                    tile.depth[sample] = depth;
                    tile.primitive[sample] = primitive;
                  });
  }

  void AddTotals(FrameStats& /*stats*/) const override {}

 private:
  const LensTracer tracer_;
};

}  // namespace

LensTracer::LensTracer(const View& view, const SceneBvh& scene) : view_(view), scene_(scene) {
  const Matrix4 world_from_camera =
      Inverse(view.camera.eye_from_world).value() * Scale(TurnedAboutX({1, 1, 1}));
  const double stretch = Length(Xyz(world_from_camera.Column(2)));
  scene_from_camera_ = 1 / stretch * world_from_camera;
  t_per_unit_ = stretch * scene.space.scale;
  // From farther off, the whole scene is smaller than the rounding of a ray.
  if (Length(scene.space.From(view.eye)) < RayPacket::kEndOfRay)
    scene_pixels_ = PixelsAround(view, scene.box);
}

RayPacket::PerRay<double> LensTracer::Aim(const Tile& tile, int left, int top,
                                          const PixelRect& pixels, RayPacket& packet) const {
  const Optics& optics = *view_.sight.optics();
  const auto t_of = [](double t) { return static_cast<float>(std::min(t, RayPacket::kEndOfRay)); };
  RayPacket::PerRay<double> depth_times_t{};
  for (int i = 0; i < RayPacket::kRays; ++i) {
    const int x = left + i % Tile::kBlockSide;
    const int y = top + i / Tile::kBlockSide;
    if (!pixels.Contains(x, y) || !tile.rays->Has(x - tile.left, y - tile.top)) {
      packet.LeaveOut(i);
      continue;
    }
    const Vector3 ray = ToVector(tile.rays->At(x - tile.left, y - tile.top));
    const Float3 direction = ToFloats(Xyz(scene_from_camera_ * Direction(ray)));
    for (int axis = 0; axis < 3; ++axis) packet.direction[axis][i] = direction[axis];
    const double t_per_ahead = optics.is_wide() ? t_per_unit_ : t_per_unit_ / ray.z;
    depth_times_t[i] = optics.near() * t_per_ahead;
    packet.near[i] = t_of(depth_times_t[i]);
    packet.far[i] = t_of(optics.far() * t_per_ahead);
  }
  return depth_times_t;
}

void LensTracer::Trace(const Tile& tile, const PixelRect& pixels, Hits hits, FrameStats& stats,
                       const Visit& visit) const {
  const PixelRect rect = Intersect(pixels, scene_pixels_);
  if (rect.Empty()) return;
  stats.rays += rect.Area();
  const uint64_t tests_before = stats.ray_box_tests + stats.ray_triangle_tests;
  int left = 0;
  int top = 0;
  RayPacket::PerRay<double> depth_times_t{};
  const RayPacket::HitVisitor visit_hit = [&](int i, float t, PrimitiveId primitive) {
    visit(left + i % Tile::kBlockSide, top + i / Tile::kBlockSide,
          static_cast<float>(t > 0 ? depth_times_t[i] / t : 1), primitive);
  };
  RayPacket packet{};
  packet.anchor = scene_.space.From(view_.eye);
  if (hits == Hits::kAll) packet.every_hit = &visit_hit;
  for (top = rect.top & ~3; top < rect.bottom; top += Tile::kBlockSide) {
    for (left = rect.left & ~3; left < rect.right; left += Tile::kBlockSide) {
      Checkpoint();
      depth_times_t = Aim(tile, left, top, rect, packet);
      TracePacket(scene_, {.asked = view_.options.cull, .by_material = true}, packet, stats);
      for (int i = 0; i < RayPacket::kRays; ++i) {
        if (packet.primitive[i] != kNoPrimitive) visit_hit(i, packet.far[i], packet.primitive[i]);
      }
    }
  }
  view_.Spend(stats.ray_box_tests + stats.ray_triangle_tests - tests_before);
}

std::unique_ptr<VisibilityMethod> MakeLensCaster(const View& view, const SceneBvh& scene) {
  return std::make_unique<LensCaster>(view, scene);
}

}  // namespace frustum
