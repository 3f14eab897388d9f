#include "core/grade/diagnose/warp.h"

#include <span>

#include "core/grade/judge/color_hull.h"
#include "core/math/angle.h"
#include "core/work/checkpoint.h"

namespace frustum::grade {
namespace {

// All of these were found by trial.
constexpr size_t kMostWarpProbes = 300;
constexpr size_t kMostEdgeProbes = 2000;
// A probe matches if it is within so many levels of the expected picture.
constexpr double kMatchingLevels = 12;
// A wrong pixel must come within so many levels to count as mended.
constexpr double kMendedLevels = 4;
// A probe that matches only a blend of neighbouring pixels counts as this much of a miss.
constexpr double kNearMiss = 0.1;
// A line that is drawn again after a warp has about half of its pixels beside the warped ones.
constexpr double kNearMissOfALine = 0.01;
// Nothing is known of what a warp brings into view from beyond the border, so a little of it may be
// drawn.
constexpr double kMissBeyondTheBorder = 0.25;
// A warp fits if less than this fraction of the probes miss.
constexpr double kMostMisses = 0.04;
// Added to that fraction for a turn, so that a symmetric picture is not said to be turned.
constexpr double kCostOfTurning = 0.01;
// Zooms about the centre are guessed in so many steps of this size, either way: from 1/2 to 2.
constexpr int kZoomSteps = 200;
constexpr double kZoomStep = 0.005;
// The steps by which a guess is refined, and the most times that each number is moved.
constexpr double kFirstStepPixels = 2;
constexpr double kLastStepPixels = 1 / 32.0;
constexpr int kMostSweeps = 40;
// Refining a guess, or freeing one more scale, must leave less than this fraction of the error.
// Otherwise it may only be fitting the steps of the edges.
constexpr double kGainOfRefining = 0.97;
constexpr double kGainOfAScale = 0.85;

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

// About `most` of the pixels for which `wanted(pixel)` holds, evenly spaced.
struct PixelSample {
  template <class Wanted>
  PixelSample(const Picture& picture, size_t most, const Wanted& wanted) {
    std::vector<bool> is_wanted(picture.pixels.size());
    size_t count = 0;
    for (size_t i = 0; i < is_wanted.size(); ++i) {
      Checkpoint();
      is_wanted[i] = wanted(picture.PixelOf(i));
      count += is_wanted[i] ? 1 : 0;
    }
    // An odd stride does not keep to one side of the edges, whose pixels come in pairs.
    stride = (1 + count / most) | 1;
    for (size_t i = 0, seen = 0; i < is_wanted.size(); ++i) {
      if (is_wanted[i] && seen++ % stride == 0) pixels.push_back(picture.PixelOf(i));
    }
  }

  size_t stride;  // How many pixels each stands for.
  std::vector<Pixel> pixels;
};

bool IsBesideAnEdge(const Picture& picture, Pixel pixel) {
  const auto [x, y] = pixel;
  const auto differs = [&](int other_x, int other_y) {
    return picture.Contains(other_x, other_y) &&
           Apart(picture(pixel.x, pixel.y), picture(other_x, other_y)) > kMatchingLevels;
  };
  return differs(x - 1, y) || differs(x + 1, y) || differs(x, y - 1) || differs(x, y + 1);
}

// Whether a pixel is drawn, and has the background on two opposite sides.
bool IsOnAThinLine(const Submission& submission, Pixel pixel) {
  const auto is_empty = [&](int dx, int dy) {
    return !submission.picture.Contains(pixel.x + dx, pixel.y + dy) ||
           submission.IsBackground(pixel.x + dx, pixel.y + dy);
  };
  return !is_empty(0, 0) &&
         ((is_empty(-1, 0) && is_empty(1, 0)) || (is_empty(0, -1) && is_empty(0, 1)));
}

// The colour at a point, blended from the four nearest pixels.
Levels Bilinear(const Picture& picture, Vector3 point) {
  const double left = std::floor(point.x - 0.5);
  const double top = std::floor(point.y - 0.5);
  const auto row = [&](int y) {
    const Levels first = picture.At(static_cast<int>(left), y);
    return first + (point.x - 0.5 - left) * (picture.At(static_cast<int>(left) + 1, y) - first);
  };
  const Levels upper = row(static_cast<int>(top));
  return upper + (point.y - 0.5 - top) * (row(static_cast<int>(top) + 1) - upper);
}

// Takes the centre of a submitted pixel back to the expected picture.
class Unwarp {
 public:
  Unwarp(const Warp& warp, Vector3 middle) : warp_(warp), middle_(middle) {
    const auto [sin, cos] = SinCosDegrees(warp.degrees);
    sin_ = sin;
    cos_ = cos;
  }

  Vector3 operator()(Pixel pixel) const {
    const Vector3 arm = Vector3{pixel.x + 0.5, pixel.y + 0.5} - middle_ - warp_.shift;
    return middle_ + Vector3{(cos_ * arm.x - sin_ * arm.y) / warp_.scale_x,
                             (cos_ * arm.y + sin_ * arm.x) / warp_.scale_y};
  }

 private:
  Warp warp_;
  Vector3 middle_;
  double sin_, cos_;
};

class WarpFitter {
 public:
  WarpFitter(const Submission& expected, const Submission& submitted)
      : expected_(expected),
        submitted_(submitted),
        middle_{expected.picture.width / 2.0, expected.picture.height / 2.0},
        from_(expected),
        to_(submitted),
        drawn_(submitted.picture, kMostWarpProbes,
               [&](Pixel p) { return !submitted.IsBackground(p.x, p.y); }),
        empty_(submitted.picture, kMostEdgeProbes,
               [&](Pixel p) { return submitted.IsBackground(p.x, p.y); }),
        edges_(submitted.picture, kMostEdgeProbes,
               [&](Pixel p) { return IsBesideAnEdge(submitted.picture, p); }) {}

  std::optional<Warp> Best() const {
    const Warp guess = Guess();
    const auto with_size = [&](double size) {
      Warp warp = guess;
      warp.scale_x = std::copysign(size, guess.scale_x);
      warp.scale_y = std::copysign(size, guess.scale_y);
      return warp;
    };
    Warp best = Refined(with_size(1), Scales::kFixed);
    for (const Warp& freer :
         {Refined(with_size(std::sqrt(std::abs(guess.scale_x * guess.scale_y))), Scales::kTogether),
          Refined(guess, Scales::kApart)}) {
      if (EdgeError(freer) < kGainOfAScale * EdgeError(best)) best = freer;
    }
    const double lost = Misses(best, empty_.pixels) * static_cast<double>(empty_.stride) /
                        static_cast<double>(drawn_.stride);
    const double misses = Misses(best, drawn_.pixels) + lost;
    if (misses >= kMostMisses * static_cast<double>(drawn_.pixels.size())) return std::nullopt;
    return best;
  }

  // Whether most of the wrong pixels have a colour from near where they came from. A slight warp
  // matches nearly all of any picture whose faults are small, without being their cause.
  bool Mends(const Warp& warp, std::span<const uint32_t> wrong) const {
    const Unwarp unwarp(warp, middle_);
    int lead = 0;
    for (size_t i = 0; i < wrong.size(); i += 1 + wrong.size() / kMostWarpProbes) {
      const Pixel pixel = submitted_.picture.PixelOf(wrong[i]);
      const Vector3 from = unwarp(pixel);
      const Pixel source = {static_cast<int>(from.x), static_cast<int>(from.y)};
      const bool mended = !expected_.picture.Contains(source.x, source.y) ||
                          HullAround(expected_.picture, source)
                              .Contains(submitted_.picture.At(pixel.x, pixel.y),
                                        submitted_.SlackAt(pixel, kMendedLevels));
      lead += mended ? 1 : -1;
    }
    return lead > 0;
  }

 private:
  enum class Scales { kFixed, kTogether, kApart };

  Warp Guess() const {
    const double size = Length(to_.spread) / Length(from_.spread);
    const double wide = to_.spread.x / from_.spread.x;
    const double tall = to_.spread.y / from_.spread.y;
    std::vector<Warp> warps = {{1, 1}, {size, size}, {wide, tall}, {-wide, tall}, {wide, -tall}};
    for (int degrees = -179; degrees <= 180; ++degrees)
      warps.push_back({size, size, 1.0 * degrees});
    for (Warp& warp : warps) warp.shift = ShiftBetweenCentroids(warp);
    // Moments mislead where the border cuts the drawing, so some warps are tried without them.
    warps.insert(warps.end(), {{1, 1}, {-1, 1}, {1, -1}, {1, 1, 180}});
    for (int step = -kZoomSteps; step <= kZoomSteps; ++step) {
      const double zoom = step < 0 ? 1 / (1 - step * kZoomStep) : 1 + step * kZoomStep;
      warps.push_back({zoom, zoom});
    }
    const auto probes = static_cast<double>(drawn_.pixels.size());
    Warp best;
    double least = INFINITY;
    for (const Warp& warp : warps) {
      const double cost =
          Misses(warp, drawn_.pixels) / probes + (warp.degrees != 0 ? kCostOfTurning : 0);
      if (cost >= least) continue;
      best = warp;
      least = cost;
    }
    return best;
  }

  // A compass search (Kolda, Lewis and Torczon, 2003): move each number either way while that
  // helps, and then halve the step.
  Warp Refined(const Warp& start, Scales scales) const {
    Warp best = start;
    const double first_error = EdgeError(start);
    double least = first_error;
    const auto try_move = [&](Vector3 shift, double widening, double heightening) {
      const Warp moved = {best.scale_x * (1 + widening), best.scale_y * (1 + heightening),
                          best.degrees, best.shift + shift};
      const double error = EdgeError(moved);
      if (error >= least) return;
      best = moved;
      least = error;
    };
    double step = kFirstStepPixels;
    for (int sweep = 0; sweep < kMostSweeps && step >= kLastStepPixels; ++sweep) {
      const double before = least;
      for (const double pixels : {step, -step}) {
        const double zoom = pixels / (kFirstStepPixels + Length(middle_));
        try_move({pixels, 0}, 0, 0);
        try_move({0, pixels}, 0, 0);
        // A zoom about the drawing's centroid, since any other would mostly shift it.
        const Vector3 slide = -zoom * (to_.center - middle_ - best.shift);
        if (scales != Scales::kFixed) try_move(slide, zoom, zoom);
        if (scales == Scales::kApart) try_move({slide.x, -slide.y}, zoom, -zoom);
      }
      if (least == before) step /= 2;
    }
    return least < kGainOfRefining * first_error ? best : start;
  }

  Vector3 ShiftBetweenCentroids(const Warp& warp) const {
    const auto [sin, cos] = SinCosDegrees(warp.degrees);
    const Vector3 arm = (middle_ - from_.center) * Vector3{warp.scale_x, warp.scale_y};
    return to_.center + Vector3{cos * arm.x + sin * arm.y, cos * arm.y - sin * arm.x} - middle_;
  }

  // The sum of squared differences of colour along the submission's edges.
  double EdgeError(const Warp& warp) const {
    Checkpoint();
    const Unwarp unwarp(warp, middle_);
    double sum = 0;
    for (const Pixel pixel : edges_.pixels) {
      const Levels off =
          submitted_.picture.At(pixel.x, pixel.y) - Bilinear(expected_.picture, unwarp(pixel));
      sum += Dot(off, off);
    }
    return sum;
  }

  // How many probes have no pixel of their colour near where they came from.
  double Misses(const Warp& warp, std::span<const Pixel> probes) const {
    Checkpoint();
    const Unwarp unwarp(warp, middle_);
    double misses = 0;
    for (const Pixel pixel : probes) {
      const Vector3 from = unwarp(pixel);
      const Pixel source = {static_cast<int>(from.x), static_cast<int>(from.y)};
      // What comes from beyond the border may be empty, even where the drawing reaches the border.
      const bool is_beyond = !expected_.picture.Contains(source.x, source.y);
      if (is_beyond && submitted_.IsBackground(pixel.x, pixel.y)) continue;
      const Levels color = submitted_.picture.At(pixel.x, pixel.y);
      if (Apart(color, expected_.picture.At(source.x, source.y)) <= kMatchingLevels) continue;
      if (!HullAround(expected_.picture, source).Contains(color, kMatchingLevels)) {
        misses += is_beyond ? kMissBeyondTheBorder : 1;
      } else {
        const bool on_line = IsOnAThinLine(submitted_, pixel) || IsOnAThinLine(expected_, source);
        misses += on_line ? kNearMissOfALine : kNearMiss;
      }
    }
    return misses;
  }

  const Submission& expected_;
  const Submission& submitted_;
  const Vector3 middle_;
  const Moments from_, to_;
  const PixelSample drawn_, empty_, edges_;  // Of the submission.
};

}  // namespace

std::optional<Warp> FitWarp(const Submission& expected, const Submission& submitted,
                            std::span<const uint32_t> wrong) {
  if (expected.foreground_pixels == 0 || submitted.foreground_pixels == 0) return std::nullopt;
  const WarpFitter fitter(expected, submitted);
  const std::optional<Warp> warp = fitter.Best();
  return warp && fitter.Mends(*warp, wrong) ? warp : std::nullopt;
}

}  // namespace frustum::grade
