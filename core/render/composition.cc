#include "core/render/composition.h"

#include <algorithm>

namespace frustum {
namespace {

// `part` is already in the image's coordinates.
void Paste(const Frame& part, Rgba8 channels, Frame& frame) {
  const auto paste = [&](auto buffer, const auto& merge) {
    const auto from = (part.*buffer).pixels();
    const auto to = (frame.*buffer).pixels();
    for (int y = part.window.top; y < part.window.bottom && !from.empty(); ++y) {
      const auto row = from.subspan(part.IndexOf(part.window.left, y), part.window.Width());
      merge(row, &to[frame.IndexOf(part.window.left, y)]);
    }
  };
  if (channels != ~Rgba8{0}) {
    paste(&Frame::color, [&](std::span<const Rgba8> row, Rgba8* to) {
      for (size_t x = 0; x < row.size(); ++x) {
        const Rgba8 alpha = std::max(row[x] >> 24, to[x] >> 24) << 24;
        to[x] = alpha | (((row[x] & channels) | (to[x] & ~channels)) & 0xFF'FFFF);
      }
    });
    return;
  }
  Frame::ForEachBuffer(
      [&](auto buffer) { paste(buffer, [](auto row, auto* to) { std::ranges::copy(row, to); }); });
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
        Paste(part_, panel.channels, frame);
        frame.stats += part_.stats;
      }
    }
  }
  return true;
}

}  // namespace frustum
