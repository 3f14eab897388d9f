#include "core/grade/simulate/sample_faces.h"

#include <tbb/parallel_for.h>

namespace frustum::grade {
namespace {

// A row is shaded in runs of so many pixels. Longer ones save more shading, and can miss a wider
// highlight. By trial.
constexpr int kLongestRun = 13;
// A run counts as even if its middle is within so many levels of the mean of its ends. By trial.
constexpr double kEvenLevels = 0.75;
// Columns that are sampled on each side of the geometry's bounds, since a pixel's sample need not
// be at its centre.
constexpr int kMarginColumns = 2;

Rgba8 Packed(Levels color) { return PackColor(1 / 255.0 * color); }

// Fills in the pixels between two whose colours are known, halving the run until it is even.
void ShadeBetween(const Drawing& drawing, std::span<const Hit> hits, Levels first, Levels last,
                  Rgba8* out) {
  const size_t steps = hits.size() - 1;
  if (steps < 2) return;
  const auto blend = [&](size_t i) {
    return first + static_cast<double>(i) / static_cast<double>(steps) * (last - first);
  };
  const size_t half = steps / 2;
  const Levels middle = drawing.ColorOf(hits[half]);
  if (Apart(middle, blend(half)) < kEvenLevels &&
      std::ranges::count(hits, hits[0].face, &Hit::face) == std::ssize(hits)) {
    for (size_t i = 1; i < steps; ++i) out[i] = Packed(blend(i));
    return;
  }
  out[half] = Packed(middle);
  ShadeBetween(drawing, hits.first(half + 1), first, middle, out);
  ShadeBetween(drawing, hits.subspan(half), middle, last, out + half);
}

// `out` already has the background's colour.
void ShadeRun(const Drawing& drawing, std::span<const Hit> hits, Accuracy accuracy, Rgba8* out) {
  if (std::ranges::count(hits, nullptr, &Hit::face) == std::ssize(hits)) return;
  if (accuracy == Accuracy::kExact) {
    for (const Hit& hit : hits) *out++ = Packed(drawing.ColorOf(hit));
    return;
  }
  const Levels first = drawing.ColorOf(hits.front());
  const Levels last = drawing.ColorOf(hits.back());
  out[0] = Packed(first);
  out[hits.size() - 1] = Packed(last);
  ShadeBetween(drawing, hits, first, last, out);
}

}  // namespace

Picture SampleFaces(const Drawing& drawing, Accuracy accuracy) {
  Picture picture = {drawing.exercise().options.width, drawing.exercise().options.height};
  picture.pixels.assign(static_cast<size_t>(picture.width) * picture.height,
                        PackColor(drawing.background() / 255));
  const Box& bounds = drawing.geometry().bounds;
  if (!drawing.shows_faces() || bounds.Empty()) return picture;
  const int left = std::max(static_cast<int>(bounds.min.x) - kMarginColumns, 0);
  const int right = std::min(static_cast<int>(bounds.max.x) + kMarginColumns, picture.width);
  tbb::parallel_for(0, picture.height, [&](int y) {
    Rgba8* row = &picture.pixels[static_cast<size_t>(y) * picture.width];
    std::array<Hit, kLongestRun> run;
    for (int x = left; x < right;) {
      const int count = std::min(kLongestRun, right - x);
      for (int i = 0; i < count; ++i) run[i] = drawing.Find(drawing.SpotOf({x + i, y}));
      ShadeRun(drawing, std::span(run).first(count), accuracy, row + x);
      x += count;
    }
  });
  return picture;
}

}  // namespace frustum::grade
