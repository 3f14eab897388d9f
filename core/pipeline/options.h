#pragma once

#include <array>
#include <memory>
#include <optional>

#include "core/math/pixel_rect.h"
#include "core/pipeline/lighting.h"
#include "core/pipeline/outputs.h"
#include "core/pipeline/sample_pattern.h"
#include "core/scene/shading.h"
#include "core/viewing/viewport.h"

namespace frustum {

class Scene;
class Texture;

// In pixels. The rasterizers' fixed-point formats are derived from these limits.
inline constexpr int kMaxImageSide = 32768;
inline constexpr int kMaxStrokeWidth = 256;

enum class SamplePoint { kCenter, kCorner, kTopLeft };  // kCorner is the bottom-left one.
enum class PolygonMode { kFill, kWireframe, kHiddenLine };
enum class Visibility { kAuto, kZBuffer, kHierarchicalZ, kBsp, kRayCast };

// Where a sample is in its pixel: how many pixels right of the top-left corner, and below it.
inline std::array<double, 2> PlaceInPixel(SamplePoint point) {
  if (point == SamplePoint::kCenter) return {0.5, 0.5};
  return {0, point == SamplePoint::kCorner ? 1.0 : 0.0};
}

// Whether a method is one of the z-buffers, which cost far less for each sample than the others.
inline bool UsesZBuffer(Visibility method) {
  return method != Visibility::kBsp && method != Visibility::kRayCast;
}

// The second of the two moments that optical flow is measured between.
struct FlowTarget {
  // It has the same instances as the scene that is drawn, with as many primitives each. Their
  // matrices and vertices may differ. Null if nothing in the scene moves.
  const Scene* scene = nullptr;
  Camera camera;  // It has the same viewport.
};

struct RenderOptions {
  // The image's size in pixels, each from 1 to kMaxImageSide.
  int width = 0;
  int height = 0;
  // The viewport's sides, and its distance from the image's corner, are at most kMaxImageSide.
  std::optional<Viewport> viewport;
  // The part of the image to draw, if not all. Its pixels are the same as in the whole image.
  std::optional<PixelRect> window;
  Shading shading = Shading::kUnlit;
  Cull cull = Cull::kNone;
  Interpolation interpolation = Interpolation::kPerspective;
  SamplePoint sample_point = SamplePoint::kCenter;
  PolygonMode polygon_mode = PolygonMode::kFill;
  Visibility visibility = Visibility::kAuto;
  // In pixels, from 1 to kMaxStrokeWidth.
  double line_width = 1, point_size = 1;
  int samples = 1;           // 1, 4 or 16.
  bool multisample = false;  // Shades a primitive once for all its samples in a pixel.
  bool srgb = false;
  LightingOptions lighting;
  DepthShades depth_shades;
  ToneOptions tone;
  // Without the test, later primitives cover earlier ones, and the polygon mode is not kHiddenLine.
  // Anything but these two defaults requires a method that UsesZBuffer.
  bool depth_test = true;
  bool snap_to_pixels = false;
  // The buffers of the Frame to fill. Each is its own OutputSpec::Buffer.
  OutputSet outputs = {Output::kColor};
  // For Output::kFlow. If not set, nothing moves.
  std::optional<FlowTarget> flow_to;
  // Fills the viewport behind all that is drawn. Where it is transparent, the background shows.
  std::shared_ptr<const Texture> photograph;
  // Moves each pixel's sample right and down, by sixteenths of a pixel. The renderer sets it.
  SampleOffset sample_offset{};
  // How many samples of each pixel a z-buffer finds in one pass. The renderer sets it.
  int samples_at_once = 1;

  Viewport ViewportOrImage() const { return viewport.value_or(Viewport{0, 0, width, height}); }
  PixelRect WindowOrImage() const { return window.value_or(PixelRect{0, 0, width, height}); }
};

}  // namespace frustum
