#include "core/shade/lens_depth.h"

#include "core/pipeline/stroke.h"
#include "core/raster/tile_rays.h"
#include "core/viewing/optics.h"

namespace frustum {
namespace {

// The planes of faces in OpenCV's camera space. It remembers the last that was asked for.
class FacePlanes {
 public:
  explicit FacePlanes(const View& view) : view_(view) {}

  // How far along a ray from the eye the plane of a primitive is. NaN for a stroke.
  double RangeAlong(Vector3 ray, PrimitiveId primitive) {
    if (primitive != primitive_) Find(primitive);
    return offset_ / Dot(normal_, ray);
  }

 private:
  void Find(PrimitiveId primitive) {
    primitive_ = primitive;
    if (instance_ == nullptr || !instance_->Has(primitive)) {
      instance_ = &view_.scene.InstanceOf(primitive);
      eye_from_model_ = view_.camera.eye_from_world * instance_->world_from_model;
    }
    const auto corners =
        instance_->mesh->CornersIn(eye_from_model_, primitive - instance_->first_primitive);
    const auto corner = [&](int k) { return TurnedAboutX(DivideByW(corners[k])); };
    normal_ = AreaVector(corner(0), corner(1), corner(2));
    offset_ = IsStroked(*instance_, view_.options) ? NAN : Dot(normal_, corner(0));
  }

  const View& view_;
  const Instance* instance_ = nullptr;
  Matrix4 eye_from_model_;
  PrimitiveId primitive_ = kNoPrimitive;
  Vector3 normal_;
  double offset_ = 0;
};

}  // namespace

void ResolveDepthBehindLens(const View& view, const Tile& tile, Frame& frame) {
  // A plane that differs by more than this share is seen edge-on, and tells nothing.
  constexpr double kLargestCorrection = 0.05;
  const Optics& optics = *view.sight.optics();
  FacePlanes planes(view);
  const PixelRect& pixels = tile.pixels;
  for (int y = pixels.top; y < pixels.bottom; ++y) {
    float* out = &frame.Pixels<Output::kDepth>()[frame.IndexOf(pixels.left, y)];
    for (int x = pixels.left; x < pixels.right; ++x, ++out) {
      const int i = Tile::SampleIndex(x - tile.left, y - tile.top);
      *out = kNoDistance;
      if (tile.primitive[i] == kNoPrimitive) continue;
      const Vector3 ray = ToVector(tile.rays->At(x - tile.left, y - tile.top));
      const double traced = optics.near() / tile.depth[i] / optics.Ahead(ray);
      const double cut = planes.RangeAlong(ray, tile.primitive[i]);
      const double range = std::abs(cut - traced) < kLargestCorrection * traced ? cut : traced;
      *out = static_cast<float>(range * (optics.is_panorama() ? Length(ray) : ray.z));
    }
  }
}

}  // namespace frustum
