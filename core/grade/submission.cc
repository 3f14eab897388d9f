#include "core/grade/submission.h"

#include "core/grade/shader.h"

namespace frustum::grade {
namespace {

constexpr int kLossyBlock = 8;

Rgba8 BackgroundIn(const Picture& picture, Levels asked) {
  constexpr size_t kStride = 97;
  Rgba8 best = PackColor(asked / 255);
  size_t most = 0;
  for (int form = 0; form < 12; ++form) {
    const ColorHabits habits = {.red_blue_swapped = form % 2 == 1,
                                .curve = static_cast<ColorHabits::Curve>(form / 2)};
    const Rgba8 color = PackColor(ToLevels(asked / 255, {}, habits) / 255);
    size_t count = 0;
    for (size_t i = 0; i < picture.pixels.size(); i += kStride)
      count += Apart(picture.pixels[i], color) <= 1 ? 1 : 0;
    if (count <= most) continue;
    best = color;
    most = count;
  }
  return best;
}

// Steps from one level colour to another over three pixels, and how many have a middle one that is
// between them. Those from the background are counted apart, since a texture can blur the others.
struct EdgeCensus {
  void Count(Rgba8 before, Rgba8 middle, Rgba8 after, Rgba8 beyond, Rgba8 background) {
    const int contrast = Apart(before, after);
    if (contrast < 32 || 8 * Apart(after, beyond) > contrast) return;
    const bool blended = 8 * std::min(Apart(before, middle), Apart(middle, after)) > contrast &&
                         Apart(before, middle) + Apart(middle, after) < contrast + 8;
    const int kind = Apart(before, background) <= 1 ? 0 : 1;
    ++steps[kind];
    blends[kind] += blended ? 1 : 0;
  }

  bool Blended() const {
    constexpr int kFewestSteps = 30;
    const int kind = steps[0] >= kFewestSteps ? 0 : 1;
    return steps[kind] < kFewestSteps || 16 * blends[kind] > steps[kind];
  }

  std::array<int, 2> steps{}, blends{};
};

bool BlendsEdges(const Picture& picture, Rgba8 background) {
  EdgeCensus census;
  for (int y = 2; y + 2 < picture.height; ++y) {
    for (int x = 2; x + 2 < picture.width; ++x) {
      for (const auto& [dx, dy] : {std::pair(1, 0), std::pair(0, 1)}) {
        const auto at = [&, dx = dx, dy = dy](int i) { return picture(x + i * dx, y + i * dy); };
        if (at(-1) == at(1)) continue;
        census.Count(at(-1), at(0), at(1), at(2), background);
        census.Count(at(1), at(0), at(-1), at(-2), background);
      }
    }
  }
  return census.Blended();
}

}  // namespace

Submission::Submission(Picture handed_in, bool is_lossy, Levels asked_background)
    : picture(std::move(handed_in)),
      lossy(is_lossy),
      background(BackgroundIn(picture, asked_background)),
      foreground{picture.width, picture.height, 0, 0},
      blends_edges(lossy || BlendsEdges(picture, background)) {
  for (int y = 0; y < picture.height; ++y) {
    for (int x = 0; x < picture.width; ++x) {
      one_color = one_color && picture(x, y) == picture.pixels[0];
      if (picture(x, y) == background || IsBackground(x, y)) continue;
      ++foreground_pixels;
      foreground = Union(foreground, {x, y, x + 1, y + 1});
    }
  }
  for (int top = 0; lossy && top < picture.height; top += kLossyBlock) {
    for (int left = 0; left < picture.width; left += kLossyBlock) {
      // Hues are stored at half the resolution, and smoothed beyond their own blocks.
      ColorHull own;
      ColorHull around;
      for (int y = -10; y < kLossyBlock + 10; ++y) {
        for (int x = -10; x < kLossyBlock + 10; ++x) {
          const Levels color = picture.At(left + x, top + y);
          around.Include(color);
          if (PixelRect{0, 0, kLossyBlock, kLossyBlock}.Contains(x, y))
            own.Include(Vector3{Brightness(color)});
        }
      }
      block_contrasts_.emplace_back(own.Contrast(), around.Contrast());
    }
  }
}

std::pair<double, double> Submission::NoiseAt(Pixel pixel) const {
  const int columns = (picture.width + kLossyBlock - 1) / kLossyBlock;
  const auto [brightness, any] =
      block_contrasts_[pixel.y / kLossyBlock * columns + pixel.x / kLossyBlock];
  return {8 + 0.3 * brightness + 0.15 * any, 12 + any};
}

}  // namespace frustum::grade
