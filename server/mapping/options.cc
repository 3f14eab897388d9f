#include "server/mapping/options.h"

#include "server/mapping/enums.h"
#include "server/mapping/geometry.h"

namespace frustum::server {
namespace {

constexpr int kDefaultWidth = 1024;
constexpr int kDefaultHeight = 768;

Viewport ToViewport(const v1::Viewport& wire, const Field& field) {
  return {InRange(wire.left(), -kMaxImageSide, kMaxImageSide, field / "left"),
          InRange(wire.bottom(), -kMaxImageSide, kMaxImageSide, field / "bottom"),
          InRange(wire.width(), 1, kMaxImageSide, field / "width"),
          InRange(wire.height(), 1, kMaxImageSide, field / "height")};
}

double ToStrokeWidth(double pixels, const Field& field) {
  if (pixels < 1 || pixels > kMaxStrokeWidth)
    field.Refuse("({}) must be from 1 to {} pixels", pixels, kMaxStrokeWidth);
  return pixels;
}

Shading ToShading(v1::Shading shading, bool has_lights) {
  if (shading != v1::SHADING_UNSPECIFIED) return FromWire(shading);
  return has_lights ? Shading::kPhong : Shading::kUnlit;
}

LightingOptions ToLighting(const v1::Lighting& wire, const Field& field) {
  LightingOptions lighting = {FromWire(wire.highlight()), wire.highlights_in_shade(),
                              wire.clamp_at_vertices(), wire.one_sided()};
  if (wire.has_viewer_position()) lighting.viewer = Point(ToVector(wire.viewer_position()));
  if (wire.has_viewer_direction())
    lighting.viewer = Direction(ToDirection(wire.viewer_direction(), field / "viewer_direction"));
  return lighting;
}

DepthShades ToDepthShades(const v1::DepthShades& wire, const Field& field) {
  if (wire.by_distance() && !(wire.has_black() && wire.has_white())) {
    (field / (wire.has_black() ? "white" : "black"))
        .Refuse("is missing; shades by distance need the distances of both black and white");
  }
  const DepthShades shades = {wire.by_distance(), wire.black(),
                              wire.has_white() ? wire.white() : 1};
  if (shades.black == shades.white)
    (field / "white").Refuse("({}) must differ from black", shades.white);
  return shades;
}

// Refuses options that the other options rule out.
void CheckTogether(const RenderOptions& options, const Field& field) {
  if (!UsesZBuffer(options.visibility) && (!options.depth_test || options.snap_to_pixels)) {
    (field / (options.depth_test ? "snap_to_pixels" : "depth_test"))
        .Refuse("needs a z-buffer; leave options.visibility out");
  }
  if (!options.depth_test && options.polygon_mode == PolygonMode::kHiddenLine)
    (field / "depth_test").Refuse("is false, so nothing can hide a line; use wireframe");
}

}  // namespace

void SetShading(const v1::RenderOptions& wire, bool has_lights, RenderOptions& options) {
  options.shading = ToShading(wire.shading(), has_lights);
  // Normals and depths are not light, and are written as they are.
  options.srgb = wire.srgb() && !ShowsGeometry(options.shading);
}

RenderOptions ToOptions(const v1::RenderOptions& wire, const v1::Scene& scene) {
  const Field field("options");
  RenderOptions options;
  options.width =
      wire.has_width() ? InRange(wire.width(), 1, kMaxImageSide, field / "width") : kDefaultWidth;
  options.height = wire.has_height() ? InRange(wire.height(), 1, kMaxImageSide, field / "height")
                                     : kDefaultHeight;
  if (wire.has_width() != wire.has_height()) {
    (field / (wire.has_width() ? "height" : "width"))
        .Refuse("is missing; give both width and height, or neither");
  }
  if (wire.has_viewport()) options.viewport = ToViewport(wire.viewport(), field / "viewport");
  const uint32_t samples = wire.has_samples() ? wire.samples() : 1;
  if (samples != 1 && samples != 4 && samples != 16)
    (field / "samples").Refuse("({}) must be 1, 4 or 16", samples);
  options.samples = static_cast<int>(samples);
  options.multisample = wire.multisample();
  SetShading(wire, !scene.lights().empty() || scene.has_environment(), options);
  options.cull = FromWire(wire.cull());
  options.interpolation = FromWire(wire.interpolation());
  options.sample_point = FromWire(wire.sample_point());
  options.polygon_mode = FromWire(wire.polygon_mode());
  options.visibility = FromWire(wire.visibility());
  if (wire.has_line_width())
    options.line_width = ToStrokeWidth(wire.line_width(), field / "line_width");
  if (wire.has_point_size())
    options.point_size = ToStrokeWidth(wire.point_size(), field / "point_size");
  options.lighting = ToLighting(wire.lighting(), field / "lighting");
  options.depth_shades = ToDepthShades(wire.depth_shades(), field / "depth_shades");
  options.depth_test = !wire.has_depth_test() || wire.depth_test();
  options.snap_to_pixels = wire.snap_to_pixels();
  options.tone.mapping = FromWire(wire.tone_mapping());
  if (wire.has_exposure()) options.tone.exposure = Positive(wire.exposure(), field / "exposure");
  CheckTogether(options, field);
  return options;
}

PixelRect ToRegion(const v1::RenderOptions& wire, const PixelRect& image) {
  if (!wire.has_region()) return image;
  const Field field("options.region");
  const int left = InRange(wire.region().left(), 0, image.right - 1, field / "left");
  const int top = InRange(wire.region().top(), 0, image.bottom - 1, field / "top");
  return {left, top, left + InRange(wire.region().width(), 1, image.right - left, field / "width"),
          top + InRange(wire.region().height(), 1, image.bottom - top, field / "height")};
}

}  // namespace frustum::server
