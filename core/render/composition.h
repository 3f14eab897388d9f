// Images made of several views, such as stereo pairs and sheets, and images drawn in parts.
#pragma once

#include <vector>

#include "core/render/renderer.h"

namespace frustum {

// One camera's picture, at a place in an image.
struct Panel {
  static constexpr Rgba8 kAllChannels = ~Rgba8{0};

  Camera camera;
  RenderOptions options;  // Of the panel alone, with no window.
  int left = 0, top = 0;
  // The channels of the colour that it writes. A panel that does not write all lies over an earlier
  // one, and leaves the other outputs to it.
  Rgba8 channels = kAllChannels;
};

// Panels that cover an image. They all have the same outputs.
struct Composition {
  static Composition Of(const Camera& camera, const RenderOptions& options) {
    return {options.width, options.height, {{camera, options}}};
  }

  int width, height;
  std::vector<Panel> panels;
};

// Keeps memory from one frame to the next, but no results.
class Compositor {
 public:
  // Draws a window of the image, with the pixels that the whole has there. May throw TooMuchWork.
  void Render(const Scene& scene, const SceneTrees& trees, const Composition& image,
              const PixelRect& window, Frame& frame, WorkMeter* meter = nullptr);

  size_t CapacityBytes() const { return part_.CapacityBytes(); }

 private:
  Frame part_;
};

}  // namespace frustum
