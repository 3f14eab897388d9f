#include "core/grade/simulate/imitation.h"

#include <tbb/parallel_for.h>

#include "core/grade/simulate/sample_faces.h"
#include "core/grade/simulate/shallow_line.h"

namespace frustum::grade {
namespace {

// In pixels. A sample this near an edge is on it, but for the rounding of doubles.
constexpr double kExactlyOnEdge = 1e-6;
// Keeps a face from hiding its own edges: see Drawing::Hides. By trial.
constexpr double kLineSlackPixels = 0.1;

// The colour of a pixel with 2 x 2 samples and one depth. Only the nearest face keeps its samples,
// and the others show the background.
Levels WithOneDepth(const Drawing& drawing, const Spot& spot) {
  const std::array hits = {
      drawing.Find(spot.Moved(-0.25, -0.25)), drawing.Find(spot.Moved(0.25, -0.25)),
      drawing.Find(spot.Moved(-0.25, 0.25)), drawing.Find(spot.Moved(0.25, 0.25))};
  const auto depth = [](const Hit& hit) { return hit.face != nullptr ? hit.depth : kEndlessDepth; };
  const Face* nearest = std::ranges::min(hits, {}, depth).face;
  Levels sum;
  for (const Hit& hit : hits) sum = sum + drawing.ColorOf(hit.face == nearest ? hit : Hit());
  return sum / hits.size();
}

// Sets each pixel to `color_at(its spot)`.
template <class ColorAt>
void Resample(const Drawing& drawing, Picture& picture, const ColorAt& color_at) {
  tbb::parallel_for(0, picture.height, [&](int y) {
    for (int x = 0; x < picture.width; ++x)
      picture.pixels[y * picture.width + x] = PackColor(color_at(drawing.SpotOf({x, y})) / 255);
  });
}

void DrawLine(const Drawing& drawing, const Line& line, Picture& picture) {
  const ShallowLine shallow(line, line.dotted);
  const double half_width = line.width / 2;
  // The first and the end of the pixels whose centres are within half the width of an interval.
  const auto pixels_around = [&](double low, double high) {
    const auto first_from = [](double at) {
      return static_cast<int>(std::clamp(std::ceil(at - 0.5), -1.0, 1.0 + kMaxImageSide));
    };
    return std::pair(first_from(low - half_width), first_from(high + half_width));
  };
  const auto [low, high] = std::minmax({shallow.x, shallow.x + shallow.run});
  for (auto [step, end] = pixels_around(low, high); step < end; ++step) {
    const double along = shallow.Along(step + 0.5);
    if (drawing.Hides(line, along, kLineSlackPixels)) continue;
    const double middle = shallow.Across(along);
    for (auto [across, last] = pixels_around(middle, middle); across < last; ++across) {
      const Pixel on_screen = shallow.PixelAt(step, across);
      const auto [x, y] = drawing.PixelOf(on_screen);
      if (!picture.Contains(x, y) || !drawing.geometry().scissor.Contains(on_screen.x, on_screen.y))
        continue;
      picture.pixels[y * picture.width + x] = PackColor(drawing.ColorOf(line, along) / 255);
    }
  }
}

}  // namespace

Picture Imitate(const Drawing& drawing) {
  Picture picture = SampleFaces(drawing);
  if (drawing.habits().depth.shared_by_samples) {
    Resample(drawing, picture, [&](const Spot& spot) { return WithOneDepth(drawing, spot); });
  } else if (drawing.habits().coverage.edges_exclusive) {
    Resample(drawing, picture,
             [&](const Spot& spot) { return drawing.ColorOf(drawing.Find(spot, kExactlyOnEdge)); });
  }
  for (const Line& line : drawing.geometry().lines) DrawLine(drawing, line, picture);
  return picture;
}

}  // namespace frustum::grade
