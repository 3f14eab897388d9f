#include "core/grade/judge/outlines.h"

namespace frustum::grade {

bool IsOutlineWrongAt(Pixel pixel, const Drawing& drawing, const Submission& submission,
                      const Tolerances& tolerances) {
  const bool drawn = !submission.IsBackground(pixel.x, pixel.y);
  const Spot spot = drawing.SpotOf(pixel);
  if ((drawing.Find(spot).face != nullptr) == drawn) return false;
  // With anti-aliasing, a face shows in every pixel that it touches.
  constexpr double kToBorderOfPixel = 0.5;
  const double reach =
      tolerances.edge_pixels + (drawn && submission.blends_edges ? kToBorderOfPixel : 0);
  for (const double dy : {-reach, 0.0, reach}) {
    for (const double dx : {-reach, 0.0, reach}) {
      if ((drawing.Find(spot.Moved(dx, dy)).face != nullptr) == drawn) return false;
    }
  }
  return true;
}

std::vector<Pixel> PixelsOnOutlines(const Submission& submission) {
  const Picture& picture = submission.picture;
  std::vector<Pixel> pixels;
  for (int y = 0; y < picture.height; ++y) {
    Checkpoint();
    for (int x = 0; x < picture.width; ++x) {
      const bool empty = submission.IsBackground(x, y);
      const auto differs = [&](int dx, int dy) {
        return picture.Contains(x + dx, y + dy) && submission.IsBackground(x + dx, y + dy) != empty;
      };
      if (differs(-1, 0) || differs(1, 0) || differs(0, -1) || differs(0, 1))
        pixels.push_back({x, y});
    }
  }
  return pixels;
}

}  // namespace frustum::grade
