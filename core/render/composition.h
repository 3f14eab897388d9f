// Images made of several views, such as stereo pairs and sheets, and images drawn in parts.
#pragma once

#include <stop_token>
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
  // Draws a window of the image, in squares of `tile_size` pixels counted from the image's corner.
  // Neither changes a pixel. Returns false, with the frame unfinished, if it was stopped.
  bool Render(const Scene& scene, const SceneTrees& trees, const Composition& image,
              const PixelRect& window, int tile_size, Frame& frame,
              const std::stop_token& stop = {});

  size_t CapacityBytes() const { return part_.CapacityBytes(); }

 private:
  Frame part_;
};

}  // namespace frustum
