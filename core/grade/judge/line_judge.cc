#include "core/grade/judge/line_judge.h"

#include <numbers>

namespace frustum::grade {
namespace {

constexpr double kHighestPeak = 40;

// Whether `test(dx, dy)` holds at some point around the origin.
template <class Test>
bool AnyAround(double reach, const Test& test) {
  for (const double dy : {-reach, 0.0, reach}) {
    for (const double dx : {-reach, 0.0, reach}) {
      if (test(dx, dy)) return true;
    }
  }
  return false;
}

// The point of a line that is nearest to another on the screen.
struct NearestPoint {
  NearestPoint(const Line& line, Vector3 point) {
    const Vector3 direction = {line.to.x - line.from.x, line.to.y - line.from.y};
    const Vector3 arm = point - Vector3{line.from.x, line.from.y};
    per_length = 1 / std::max(Length(direction), 1e-9);
    along = std::clamp(Dot(arm, direction) * per_length * per_length, 0.0, 1.0);
    distance = Length(arm - along * direction);
  }

  double per_length, along, distance;
};

}  // namespace

bool LineJudge::Explains(Pixel pixel) const {
  const Spot spot = drawing_.SpotOf(pixel);
  const Levels color = submission_.picture.At(pixel.x, pixel.y);
  const double slack =
      submission_.lossy ? submission_.NoiseAt(pixel).second : tolerances_.color_levels;
  std::optional<ColorHull> hull;
  for (const uint32_t number : drawing_.geometry().line_grid.At(spot.x, spot.y)) {
    const Line& line = drawing_.geometry().lines[number];
    const NearestPoint nearest(line, {spot.x, spot.y});
    const double along = nearest.along;
    const double reach = tolerances_.line_pixels + (line.width - 1) / std::numbers::sqrt2;
    if (nearest.distance > reach) continue;
    if (!AnyAround(reach, [&](double dx, double dy) {
          return !drawing_.Hides(line, along, reach, dx, dy);
        }))
      continue;
    if (!hull) hull.emplace().Include(faces_.Center(pixel));
    const auto shows_at = [&](double step) {
      hull->Include(
          drawing_.ColorOf(line, std::clamp(along + step * nearest.per_length, 0.0, 1.0)));
      return hull->Contains(color, slack);
    };
    if (shows_at(0) || shows_at(-reach) || shows_at(reach)) return true;
    // A texture or a highlight can have a peak between those.
    for (int i = -4; i <= 4 && hull->Contains(color, slack + kHighestPeak); ++i) {
      if (i != 0 && shows_at(0.2 * i)) return true;
    }
  }
  return false;
}

std::pair<int, int> LineJudge::StepsOf(const Line& line) const {
  const ShallowLine shallow(line);
  const PixelRect& image = drawing_.geometry().scissor;
  const auto [low, high] = std::minmax({shallow.x, shallow.x + shallow.run});
  const auto clamped = [&](double step) {
    return static_cast<int>(std::clamp<double>(step, shallow.steep ? image.top : image.left,
                                               shallow.steep ? image.bottom : image.right));
  };
  // A point has one step. The ends of a line may be rounded any way.
  if (low == high && !drawing_.exercise().scene.instances()[line.source.instance].HasFaces()) {
    return {clamped(low), clamped(low + 1)};
  }
  const int first = clamped(std::ceil(low + tolerances_.line_pixels));
  return {first, std::max(first, clamped(high - tolerances_.line_pixels))};
}

// How much of a pixel a line covers, judging by its colour.
double LineJudge::Strength(Pixel pixel, Levels line_color) const {
  if (!submission_.picture.Contains(pixel.x, pixel.y)) return 1;
  const Levels under = faces_.Center(pixel);
  const Levels change = submission_.picture.At(pixel.x, pixel.y) - under;
  const double contrast = Apart(line_color, under);
  if (contrast < 4 * tolerances_.color_levels + 1) return 1;
  const double share = MaxComponent(Abs(change)) / contrast;
  // Another line may cross here.
  const bool other_color =
      Apart(change, share * (line_color - under)) > 2 * tolerances_.color_levels;
  return other_color && share * contrast > tolerances_.color_levels ? 1 : share;
}

std::optional<Pixel> LineJudge::GapAt(LineStep step) const {
  const Line& line = *step.line;
  const ShallowLine shallow(line);
  const double along = shallow.Along(step.step + 0.5);
  const double across = shallow.y + along * shallow.rise;
  const double reach = tolerances_.line_pixels * std::numbers::sqrt2 + line.width / 2;
  const PixelRect& image = drawing_.geometry().scissor;
  if (across - reach < (shallow.steep ? image.left : image.top) ||
      across + reach >= (shallow.steep ? image.right : image.bottom)) {
    return std::nullopt;
  }

  const auto shows = [&](Levels color) {
    const int spread = shallow.run == 0 ? static_cast<int>(reach) : 0;
    double strength = 0;
    for (int i = static_cast<int>(across - reach); i <= across + reach; ++i) {
      for (int j = -spread; j <= spread; ++j)
        strength += Strength(drawing_.PixelOf(shallow.PixelAt(step.step + j, i)), color);
      // A line of single samples, in a picture with 4 x 4 of them, has a strength of 1/4.
      if (strength >= 0.18 * line.width) return true;
    }
    return false;
  };
  if (shows(drawing_.ColorOf(line, along))) return std::nullopt;
  // Two triangles draw the edge that they share, perhaps in different colours, and either may win.
  // So may a line that crosses this one.
  const Vector3 point = {std::lerp(line.from.x, line.to.x, along),
                         std::lerp(line.from.y, line.to.y, along)};
  for (const uint32_t number : drawing_.geometry().line_grid.At(point.x, point.y)) {
    const Line& other = drawing_.geometry().lines[number];
    const NearestPoint nearest(other, point);
    if (&other != &line && nearest.distance < 1 && shows(drawing_.ColorOf(other, nearest.along)))
      return std::nullopt;
  }

  // A line that lies on a face must show in a hidden-line drawing, and need not in a filled one.
  const double near = tolerances_.line_pixels + 1;
  const double slack = drawing_.shows_faces() ? -near : 0;
  const auto covered = [&](double dx, double dy) {
    return drawing_.Hides(line, along,
                          slack + (slack == 0 ? std::max(std::abs(dx), std::abs(dy)) : 0), dx, dy);
  };
  const double steps = near / std::max(std::abs(shallow.run), near);
  if (AnyAround(near, covered) || drawing_.Hides(line, std::max(along - steps, 0.0), slack) ||
      drawing_.Hides(line, std::min(along + steps, 1.0), slack)) {
    return std::nullopt;
  }
  return drawing_.PixelOf(shallow.PixelAt(step.step, static_cast<int>(across)));
}

}  // namespace frustum::grade
