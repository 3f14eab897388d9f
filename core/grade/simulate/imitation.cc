#include "core/grade/simulate/imitation.h"

#include <tbb/parallel_for.h>

#include "core/grade/simulate/lines.h"

namespace frustum::grade {
namespace {

// With 2 x 2 samples and one depth, the face that wins is all that the pixel keeps.
Levels WithOneDepth(const Drawing& drawing, const Spot& spot) {
  std::array<Hit, 4> hits;
  for (int i = 0; i < 4; ++i)
    hits[i] = drawing.Find(spot.Moved(i % 2 == 0 ? -0.25 : 0.25, i < 2 ? -0.25 : 0.25));
  const Face* nearest = std::ranges::min(hits, {}, [](const Hit& hit) {
                          return hit.face != nullptr ? hit.depth : 1e300;
                        }).face;
  Levels sum;
  for (const Hit& hit : hits) sum = sum + drawing.ColorOf(hit.face == nearest ? hit : Hit());
  return sum / 4;
}

void DrawLine(const Drawing& drawing, const Line& line, Picture& picture) {
  const ShallowLine shallow(line, line.dotted);
  const double half = line.width / 2;
  const auto pixels_around = [&](double low, double high) {
    const auto first_from = [](double at) {
      return static_cast<int>(std::clamp(std::ceil(at - 0.5), -1.0, 1.0 + kMaxImageSide));
    };
    return std::pair(first_from(low - half), first_from(high + half));
  };
  const auto [low, high] = std::minmax({shallow.x, shallow.x + shallow.run});
  for (auto [step, end] = pixels_around(low, high); step < end; ++step) {
    const double along = shallow.Along(step + 0.5);
    if (IsCovered(drawing, line, along, 0.1)) continue;
    const double middle = shallow.y + along * shallow.rise;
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
  const SampleHabits& habits = drawing.habits().samples;
  tbb::parallel_for(0, habits.samples_share_depth || habits.edges_exclusive ? picture.height : 0,
                    [&](int y) {
                      for (int x = 0; x < picture.width; ++x) {
                        const Spot spot = drawing.SpotOf({x, y});
                        const Levels color = habits.samples_share_depth
                                                 ? WithOneDepth(drawing, spot)
                                                 : drawing.ColorOf(drawing.Find(spot, 1e-6));
                        picture.pixels[y * picture.width + x] = PackColor(color / 255);
                      }
                    });
  for (const Line& line : drawing.geometry().lines) DrawLine(drawing, line, picture);
  return picture;
}

}  // namespace frustum::grade
