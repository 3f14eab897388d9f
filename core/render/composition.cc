#include "core/render/composition.h"

#include <algorithm>

#include "core/work/checkpoint.h"

namespace frustum {
namespace {

// In the functions that paste, the window of `part` is in the coordinates of the whole image.

void PasteOutput(const OutputSpec& spec, const Frame& part, Frame& frame) {
  const PixelRect& window = part.window;
  const size_t size = spec.BytesPerPixel();
  for (int y = window.top; y < window.bottom; ++y) {
    Checkpoint();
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

// The same for float colours.
void PasteFloatChannels(Rgba8 channels, const Frame& part, Frame& frame) {
  const PixelRect& window = part.window;
  for (int y = window.top; y < window.bottom; ++y) {
    Checkpoint();
    for (int x = window.left; x < window.right; ++x) {
      const auto& from = part.Pixels<Output::kFloatColor>()[part.IndexOf(x, y)];
      auto& to = frame.Pixels<Output::kFloatColor>()[frame.IndexOf(x, y)];
      for (int c = 0; c < 3; ++c) to[c] = (channels >> 8 * c & 0xFF) != 0 ? from[c] : to[c];
      to[3] = std::max(to[3], from[3]);
    }
  }
}

void Paste(const Panel& panel, const Frame& part, Frame& frame) {
  const OutputSet outputs = panel.options.outputs;
  if (panel.channels == Panel::kAllChannels) {
    outputs.ForEach([&](const OutputSpec& spec) { PasteOutput(spec, part, frame); });
    return;
  }
  if (outputs.Has(Output::kColor)) PasteChannels(panel.channels, part, frame);
  if (outputs.Has(Output::kFloatColor)) PasteFloatChannels(panel.channels, part, frame);
}

}  // namespace

void Compositor::Render(const Scene& scene, const SceneTrees& trees, const Composition& image,
                        const PixelRect& window, Frame& frame, WorkMeter* meter) {
  RenderOptions options = image.panels[0].options;
  options.window = window;
  if (image.panels.size() == 1) {
    return frustum::Render(scene, trees, image.panels[0].camera, options, frame, meter);
  }
  frame.Reset(options);
  for (const Panel& panel : image.panels) {
    options = panel.options;
    const PixelRect area = Intersect(
        window, PixelRect{0, 0, options.width, options.height}.Moved(panel.left, panel.top));
    if (area.Empty()) continue;
    options.window = area.Moved(-panel.left, -panel.top);
    frustum::Render(scene, trees, panel.camera, options, part_, meter);
    part_.window = area;
    Paste(panel, part_, frame);
    frame.stats += part_.stats;
  }
}

}  // namespace frustum
