#include "core/grade/judge/submission.h"

#include "core/grade/simulate/stages/output.h"

namespace frustum::grade {
namespace {

constexpr int kLossyBlock = 8;

Rgba8 BackgroundIn(const Picture& picture, Levels asked) {
  constexpr size_t kStride = 97;
  Rgba8 best = PackColor(asked / 255);
  size_t most = 0;
  for (const OutputHabits& habits : AllOutputHabits()) {
    const Rgba8 color = PackColor(ToLevels(asked / 255, /*srgb_asked=*/false, habits) / 255);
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
    return steps[kind] < kFewestSteps ||
           (blends[kind] < kFewestSteps ? 16 : 50) * blends[kind] > steps[kind];
  }

  std::array<int, 2> steps{}, blends{};
};

// Looks along every row and column, or in a large picture along enough of them.
bool BlendsEdges(const Picture& picture, Rgba8 background) {
  constexpr int kEnoughLines = 200;
  EdgeCensus census;
  const auto count_at = [&](const Rgba8* pixel, ptrdiff_t step) {
    if (pixel[-step] == pixel[step]) return;
    census.Count(pixel[-step], *pixel, pixel[step], pixel[2 * step], background);
    census.Count(pixel[step], *pixel, pixel[-step], pixel[-2 * step], background);
  };
  const int stride = std::max(1, std::min(picture.width, picture.height) / kEnoughLines);
  for (int y = 2; y + 2 < picture.height; ++y) {
    const Rgba8* row = &picture.pixels[static_cast<size_t>(y) * picture.width];
    for (int x = 2; y % stride == 0 && x + 2 < picture.width; ++x) count_at(row + x, 1);
    for (int x = 2; x + 2 < picture.width; x += stride) count_at(row + x, picture.width);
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
  one_color =
      std::ranges::adjacent_find(picture.pixels, std::not_equal_to()) == picture.pixels.end();
  for (int y = 0; y < picture.height; ++y) {
    int count = 0;
    for (int x = 0; x < picture.width; ++x) count += IsBackground(x, y) ? 0 : 1;
    if (count == 0) continue;
    PixelRect row = {0, y, picture.width, y + 1};
    while (IsBackground(row.left, y)) ++row.left;
    while (IsBackground(row.right - 1, y)) --row.right;
    foreground_pixels += count;
    foreground = Union(foreground, row);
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
