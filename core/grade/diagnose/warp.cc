#include "core/grade/diagnose/warp.h"

#include "core/grade/judge/color_hull.h"
#include "core/math/angle.h"
#include "core/work/checkpoint.h"

namespace frustum::grade {
namespace {

// All of these were found by trial.
constexpr size_t kMostWarpProbes = 300;
// A probe matches if it is within so many levels of the expected picture.
constexpr double kMatchingLevels = 12;
// A probe that matches only a blend of neighbouring pixels counts as this much of a miss.
constexpr double kNearMiss = 0.1;
// A warp fits if less than this fraction of the probes miss.
constexpr double kMostMisses = 0.04;
// Added to that fraction for a turn, so that a symmetric picture is not said to be turned.
constexpr double kCostOfTurning = 0.01;

// The centroid of what is drawn, and its standard deviation in x and y, in pixels.
struct Moments {
  explicit Moments(const Submission& submission) {
    // A pixel is a unit square and not a point, which adds the variance of a uniform distribution.
    constexpr double kVarianceOfAPixel = 1 / 12.0;
    Vector3 squares;
    for (int y = submission.foreground.top; y < submission.foreground.bottom; ++y) {
      Checkpoint();
      for (int x = submission.foreground.left; x < submission.foreground.right; ++x) {
        if (submission.IsBackground(x, y)) continue;
        const Vector3 p = {x + 0.5, y + 0.5};
        center = center + p;
        squares = squares + p * p;
      }
    }
    const auto count = static_cast<double>(submission.foreground_pixels);
    center = center / count;
    const Vector3 variance = squares / count - center * center;
    spread = {std::sqrt(variance.x + kVarianceOfAPixel), std::sqrt(variance.y + kVarianceOfAPixel)};
  }

  Vector3 center, spread;
};

// Every warp that it tries takes one centroid to the other, so the shift follows from the rest.
class WarpFitter {
 public:
  WarpFitter(const Submission& expected, const Submission& submitted)
      : expected_(expected), submitted_(submitted), from_(expected), to_(submitted) {
    const size_t stride = 1 + submitted.foreground_pixels / kMostWarpProbes;
    size_t seen = 0;
    for (size_t i = 0; i < submitted.picture.pixels.size(); ++i) {
      Checkpoint();
      const Pixel pixel = submitted.picture.PixelOf(i);
      if (!submitted.IsBackground(pixel.x, pixel.y) && seen++ % stride == 0)
        probes_.push_back(pixel);
    }
  }

  std::optional<Warp> Best() const {
    const double size = Length(to_.spread) / Length(from_.spread);
    const double wide = to_.spread.x / from_.spread.x;
    const double tall = to_.spread.y / from_.spread.y;
    std::vector<Warp> warps = {{size, size}, {wide, tall}, {-wide, tall}, {wide, -tall}};
    for (int degrees = -179; degrees <= 180; ++degrees)
      warps.push_back({size, size, 1.0 * degrees});
    std::optional<Warp> best;
    double least = kMostMisses;
    for (const Warp& warp : warps) {
      const double misses = Misses(warp) + (warp.degrees != 0 ? kCostOfTurning : 0);
      if (misses >= least) continue;
      best = warp;
      least = misses;
    }
    if (best) best->shift = ShiftOfMiddle(*best);
    return best;
  }

 private:
  Vector3 ShiftOfMiddle(const Warp& warp) const {
    const Vector3 middle = {expected_.picture.width / 2.0, expected_.picture.height / 2.0};
    const auto [sin, cos] = SinCosDegrees(warp.degrees);
    const Vector3 arm = (middle - from_.center) * Vector3{warp.scale_x, warp.scale_y};
    return to_.center + Vector3{cos * arm.x + sin * arm.y, cos * arm.y - sin * arm.x} - middle;
  }

  // The fraction of the probes that have no pixel of their colour near where they came from.
  double Misses(const Warp& warp) const {
    const auto [sin, cos] = SinCosDegrees(warp.degrees);
    double misses = 0;
    for (const Pixel pixel : probes_) {
      const Vector3 arm = Vector3{pixel.x + 0.5, pixel.y + 0.5} - to_.center;
      const int x = static_cast<int>(from_.center.x + (cos * arm.x - sin * arm.y) / warp.scale_x);
      const int y = static_cast<int>(from_.center.y + (cos * arm.y + sin * arm.x) / warp.scale_y);
      const Levels color = submitted_.picture.At(pixel.x, pixel.y);
      if (Apart(color, expected_.picture.At(x, y)) <= kMatchingLevels) continue;
      misses +=
          HullAround(expected_.picture, {x, y}).Contains(color, kMatchingLevels) ? kNearMiss : 1;
    }
    return misses / static_cast<double>(probes_.size());
  }

  const Submission& expected_;
  const Submission& submitted_;
  const Moments from_, to_;
  std::vector<Pixel> probes_;  // Of the submission's foreground.
};

}  // namespace

std::optional<Warp> FitWarp(const Submission& expected, const Submission& submitted) {
  if (expected.foreground_pixels == 0 || submitted.foreground_pixels == 0) return std::nullopt;
  return WarpFitter(expected, submitted).Best();
}

}  // namespace frustum::grade
