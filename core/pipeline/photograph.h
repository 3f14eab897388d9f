// RenderOptions::photograph, stretched over the viewport.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/math/gamma.h"
#include "core/pipeline/view.h"

namespace frustum {

// The photograph's levels at some pixels of the viewport, row by row. A pixel is the mean of a box
// around it that is at least one texel wide. So a photograph of the viewport's size is copied, a
// larger one is averaged by area, and a smaller one is interpolated bilinearly.
std::vector<Rgba8> LevelsOfPhotograph(const View& view, const PixelRect& pixels);

// Calls `visit(x, y, color)` for those of `pixels` that are in the viewport, with the photograph's
// premultiplied light and its alpha. Rounding that light as the options say gives the levels again.
template <class Visit>
void ForEachPixelOfPhotograph(const View& view, const PixelRect& pixels, const Visit& visit) {
  const PixelRect rect = Intersect(pixels, view.grid.scissor);
  if (rect.Empty()) return;
  const std::array<float, 256>& plain = LinearOfPlainLevels();
  const std::array<float, 256>& light =
      view.options.srgb && !view.options.photograph->is_linear() ? LinearOfSrgbLevels() : plain;
  const std::vector<Rgba8> levels = LevelsOfPhotograph(view, rect);
  const Rgba8* level = levels.data();
  for (int y = rect.top; y < rect.bottom; ++y) {
    for (int x = rect.left; x < rect.right; ++x, ++level) {
      const float alpha = plain[*level >> 24];
      const auto channel = [&](int shift) { return alpha * light[*level >> shift & 0xFF]; };
      visit(x, y, std::array{channel(0), channel(8), channel(16), alpha});
    }
  }
}

}  // namespace frustum
