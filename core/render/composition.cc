#include "core/render/composition.h"

#include <algorithm>

namespace frustum {
namespace {

// In the functions that paste, the window of `part` is in the coordinates of the whole image.

void PasteOutput(const OutputSpec& spec, const Frame& part, Frame& frame) {
  const PixelRect& window = part.window;
  const size_t size = spec.BytesPerPixel();
  for (int y = window.top; y < window.bottom; ++y) {
    std::copy_n(&part.Bytes(spec.output)[size * part.IndexOf(window.left, y)],
                size * window.Width(),
                &frame.Bytes(spec.output)[size * frame.IndexOf(window.left, y)]);
  }
}

// Takes the chosen colour channels from `part`, and the greater of the two alphas.
void PasteChannels(Rgba8 channels, const Frame& part, Frame& frame) {
  const PixelRect& window = part.window;
  for (int y = window.top; y < window.bottom; ++y) {
    const auto row =
        part.Pixels<Output::kColor>().subspan(part.IndexOf(window.left, y), window.Width());
    Rgba8* to = &frame.Pixels<Output::kColor>()[frame.IndexOf(window.left, y)];
    for (size_t x = 0; x < row.size(); ++x) {
      const Rgba8 alpha = std::max(row[x] >> 24, to[x] >> 24) << 24;
      to[x] = alpha | (((row[x] & channels) | (to[x] & ~channels)) & 0xFF'FFFF);
    }
  }
}

void Paste(const Panel& panel, const Frame& part, Frame& frame) {
  const OutputSet outputs = panel.options.outputs;
  if (panel.channels == Panel::kAllChannels) {
    outputs.ForEach([&](const OutputSpec& spec) { PasteOutput(spec, part, frame); });
  } else if (outputs.Has(Output::kColor)) {
    PasteChannels(panel.channels, part, frame);
  }
}

}  // namespace

bool Compositor::Render(const Scene& scene, const SceneTrees& trees, const Composition& image,
                        const PixelRect& window, int tile_size, Frame& frame,
                        const std::stop_token& stop) {
  RenderOptions options = image.panels[0].options;
  options.window = window;
  if (image.panels.size() == 1 && tile_size >= std::max(window.right, window.bottom)) {
    return frustum::Render(scene, trees, image.panels[0].camera, options, frame, stop);
  }
  frame.Reset(options);
  for (const Panel& panel : image.panels) {
    options = panel.options;
    const PixelRect area = Intersect(
        window, PixelRect{0, 0, options.width, options.height}.Moved(panel.left, panel.top));
    if (area.Empty()) continue;
    for (int top = area.top - area.top % tile_size; top < area.bottom; top += tile_size) {
      for (int left = area.left - area.left % tile_size; left < area.right; left += tile_size) {
        const PixelRect tile = Intersect(area, {left, top, left + tile_size, top + tile_size});
        options.window = tile.Moved(-panel.left, -panel.top);
        if (!frustum::Render(scene, trees, panel.camera, options, part_, stop)) return false;
        part_.window = tile;
        Paste(panel, part_, frame);
        frame.stats += part_.stats;
      }
    }
  }
  return true;
}

}  // namespace frustum
