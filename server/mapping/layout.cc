#include "server/mapping/layout.h"

#include "server/mapping/convention.h"
#include "server/mapping/lens.h"

namespace frustum::server {
namespace {

bool IsSideBySide(const v1::RenderOptions& wire) {
  const v1::StereoLayout layout = wire.stereo().layout();
  return wire.has_stereo() &&
         (layout == v1::STEREO_LAYOUT_SIDE_BY_SIDE || layout == v1::STEREO_LAYOUT_UNSPECIFIED);
}

struct Quadrant {
  bool right, below;
};

// In reading order, as FrameSheet gives its cameras.
constexpr std::array<Quadrant, 4> kQuadrants = {
    {{false, false}, {true, false}, {false, true}, {true, true}}};

// The viewport is cut in four equal ones. Each panel reaches on to the image's edges.
Composition SheetOf(const v1::Camera& camera, const Field& field, const RenderOptions& options,
                    const Convention& convention, CameraMapper& mapper) {
  const Viewport whole = options.ViewportOrImage();
  if (std::min(whole.width, whole.height) < 2)
    (field / "view").Refuse("(sheet) needs at least 2 x 2 pixels");
  Viewport quarter = {0, 0, whole.width / 2, whole.height / 2};
  const std::array<Camera, 4> cameras = mapper.ToSheet(camera, field, quarter.Aspect());
  const int middle_x = whole.left + quarter.width;
  const int middle_y = options.height - whole.bottom - quarter.height;

  Composition sheet = {options.width, options.height};
  for (size_t i = 0; i < cameras.size(); ++i) {
    const auto [right, below] = kQuadrants[i];
    const PixelRect area =
        Intersect({0, 0, options.width, options.height},
                  {right ? middle_x : 0, below ? middle_y : 0, right ? options.width : middle_x,
                   below ? options.height : middle_y});
    Panel panel = {InWorldOf(convention, cameras[i]), options, area.left, area.top};
    panel.options.width = area.Width();
    panel.options.height = area.Height();
    quarter.left = (right ? middle_x : whole.left) - area.left;
    quarter.bottom = area.bottom - middle_y - (below ? quarter.height : 0);
    panel.options.viewport = quarter;
    sheet.panels.push_back(panel);
  }
  return sheet;
}

std::vector<Composition> StereoImages(const StereoCameras& eyes, v1::StereoLayout layout,
                                      const RenderOptions& options) {
  constexpr Rgba8 kGreenAndBlue = 0x00FF'FF00;
  const Panel left = {eyes.left, options};
  if (layout == v1::STEREO_LAYOUT_PAIR)
    return {Composition::Of(eyes.left, options), Composition::Of(eyes.right, options)};
  if (layout == v1::STEREO_LAYOUT_ANAGLYPH) {
    return {{options.width, options.height, {left, {eyes.right, options, 0, 0, kGreenAndBlue}}}};
  }
  return {{2 * options.width, options.height, {left, {eyes.right, options, options.width}}}};
}

}  // namespace

PixelRect ImageRect(const v1::RenderOptions& wire, const RenderOptions& options) {
  const int width = (IsSideBySide(wire) ? 2 : 1) * options.width;
  if (width > kMaxImageSide) {
    Field("options.width")
        .Refuse("({}) makes a side-by-side image {} wide; the limit is {}", options.width, width,
                kMaxImageSide);
  }
  return {0, 0, width, options.height};
}

Layout ToLayout(const v1::Camera& camera, const Field& field, const v1::RenderOptions& wire,
                const RenderOptions& options, CameraMapper& mapper) {
  const Convention convention = ToConvention(wire);
  if (camera.view() == v1::CLASSICAL_VIEW_SHEET && !wire.has_stereo()) {
    return {{SheetOf(camera, field, options, convention, mapper)}};
  }
  const Camera center = InWorldOf(convention, mapper.ToCamera(camera, field));
  if (center.optics && !wire.has_stereo()) {
    return {.images = {Composition::Of(center,
                                       OptionsBehindLens(options, mapper.scene(), *center.optics))},
            .warning = FoldWarning(center, options)};
  }
  if (!wire.has_stereo()) return {{Composition::Of(center, options)}};
  const StereoCameras eyes =
      SplitIntoEyes(center, mapper.ToStereoBase(wire.stereo(), camera, center));
  return {StereoImages(eyes, wire.stereo().layout(), options), ToWire(eyes, convention)};
}

v1::StereoEyes ToWire(const StereoCameras& eyes, const Convention& convention) {
  v1::StereoEyes wire;
  *wire.mutable_left() = ToWire(eyes.left, convention);
  *wire.mutable_right() = ToWire(eyes.right, convention);
  return wire;
}

}  // namespace frustum::server
