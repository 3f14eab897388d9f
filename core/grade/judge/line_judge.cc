#include "core/grade/judge/line_judge.h"

#include <numbers>

#include "core/grade/simulate/shallow_line.h"

namespace frustum::grade {
namespace {

// A texture or a highlight can peak between the points of a line that are tried first. If a pixel
// is within kHighestPeak levels of their colours, the points at these offsets are tried too, in
// units of kPeakSpacing pixels. All were found by trial.
constexpr double kHighestPeak = 40;
constexpr std::array kPeakOffsets = {-4, -3, -2, -1, 1, 2, 3, 4};
constexpr double kPeakSpacing = 0.2;

// A line shows at a step if it covers this fraction of its width there. A line of single samples,
// in a picture with 4 x 4 of them, covers 1/4; the margin below that was found by trial.
constexpr double kLeastCoverage = 0.18;

// Whether `test(dx, dy)` holds at the origin, or at one of eight points `reach` away in x or y.
template <class Test>
bool AnyAround(double reach, const Test& test) {
  for (const double dy : {-reach, 0.0, reach}) {
    for (const double dx : {-reach, 0.0, reach}) {
      if (test(dx, dy)) return true;
    }
  }
  return false;
}

// The point of a line that is nearest to some point of the screen.
struct NearestPoint {
  NearestPoint(const Line& line, Vector3 point) {
    const Vector3 direction = {line.to.x - line.from.x, line.to.y - line.from.y};
    const Vector3 arm = point - Vector3{line.from.x, line.from.y};
    constexpr double kLeastLength = 1e-9;  // A point is a line of no length.
    inverse_length = 1 / std::max(Length(direction), kLeastLength);
    along = std::clamp(Dot(arm, direction) * inverse_length * inverse_length, 0.0, 1.0);
    distance = Length(arm - along * direction);
  }

  double inverse_length;
  double along;     // From 0 to 1.
  double distance;  // In pixels.
};

}  // namespace

bool LineJudge::Explains(Pixel pixel) const {
  const Spot spot = drawing_.SpotOf(pixel);
  const Levels color = submission_.picture.At(pixel.x, pixel.y);
  const double slack = submission_.SlackAt(pixel, tolerances_.color_levels);
  std::optional<ColorHull> hull;
  for (const uint32_t number : drawing_.geometry().line_grid.At(spot.x, spot.y)) {
    const Line& line = drawing_.geometry().lines[number];
    const NearestPoint nearest(line, {spot.x, spot.y});
    const double along = nearest.along;
    // A wide line may be drawn with a square pen, whose corners reach sqrt(2) times half its width.
    const double reach = tolerances_.line_pixels + (line.width - 1) / std::numbers::sqrt2;
    if (nearest.distance > reach) continue;
    if (!AnyAround(reach, [&](double dx, double dy) {
          return !drawing_.Hides(line, along, reach, dx, dy);
        }))
      continue;
    if (!hull) hull.emplace().Include(faces_.Center(pixel));
    const auto shows_at = [&](double step) {
      hull->Include(
          drawing_.ColorOf(line, std::clamp(along + step * nearest.inverse_length, 0.0, 1.0)));
      return hull->Contains(color, slack);
    };
    if (shows_at(0) || shows_at(-reach) || shows_at(reach)) return true;
    if (!hull->Contains(color, slack + kHighestPeak)) continue;
    for (const int offset : kPeakOffsets) {
      if (shows_at(kPeakSpacing * offset)) return true;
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
  // A point has one step.
  if (low == high && !drawing_.exercise().scene.instances()[line.source.instance].HasFaces()) {
    return {clamped(low), clamped(low + 1)};
  }
  // A line may stop short of each end by the tolerance.
  const int first = clamped(std::ceil(low + tolerances_.line_pixels));
  return {first, std::max(first, clamped(high - tolerances_.line_pixels))};
}

double LineJudge::Coverage(Pixel pixel, Levels line_color) const {
  if (!submission_.picture.Contains(pixel.x, pixel.y)) return 1;
  const Levels under = faces_.Center(pixel);
  const Levels change = submission_.picture.At(pixel.x, pixel.y) - under;
  const double contrast = Apart(line_color, under);
  if (contrast < tolerances_.ClearLevels() + kRoundingLevels) return 1;
  const double coverage = MaxComponent(Abs(change)) / contrast;
  // A change that is not towards the line's colour may be another line, crossing over this one.
  // Both the pixel and what is under it may be off by the tolerance.
  const bool other_color =
      Apart(change, coverage * (line_color - under)) > 2 * tolerances_.color_levels;
  return other_color && coverage * contrast > tolerances_.color_levels ? 1 : coverage;
}

std::optional<Pixel> LineJudge::GapAt(const Line& line, int step) const {
  const ShallowLine shallow(line);
  const double along = shallow.Along(step + 0.5);
  const double across = shallow.Across(along);
  // The tolerance is at right angles to the line. Along a column, that is up to sqrt(2) times as
  // far.
  const double reach = tolerances_.line_pixels * std::numbers::sqrt2 + line.width / 2;
  const PixelRect& image = drawing_.geometry().scissor;
  // Near the border, the line may have strayed out of the picture.
  if (across - reach < (shallow.steep ? image.left : image.top) ||
      across + reach >= (shallow.steep ? image.right : image.bottom)) {
    return std::nullopt;
  }

  const auto shows = [&](Levels color) {
    // A point may stray in both directions.
    const int spread = shallow.run == 0 ? static_cast<int>(reach) : 0;
    double coverage = 0;
    for (int i = static_cast<int>(across - reach); i <= across + reach; ++i) {
      for (int j = -spread; j <= spread; ++j)
        coverage += Coverage(drawing_.PixelOf(shallow.PixelAt(step + j, i)), color);
      if (coverage >= kLeastCoverage * line.width) return true;
    }
    return false;
  };
  if (shows(drawing_.ColorOf(line, along))) return std::nullopt;
  // Any other line within a pixel may have been drawn over this one: one that crosses it, or the
  // same edge as the neighbouring triangle draws it, in another colour.
  const Vector3 point = {std::lerp(line.from.x, line.to.x, along),
                         std::lerp(line.from.y, line.to.y, along)};
  for (const uint32_t number : drawing_.geometry().line_grid.At(point.x, point.y)) {
    const Line& other = drawing_.geometry().lines[number];
    const NearestPoint nearest(other, point);
    if (&other != &line && nearest.distance < 1 && shows(drawing_.ColorOf(other, nearest.along)))
      return std::nullopt;
  }

  if (MayBeHidden(line, along)) return std::nullopt;
  const Pixel gap = drawing_.PixelOf(shallow.PixelAt(step, static_cast<int>(across)));
  // A gap that the instructor's picture has too is no fault.
  if (faces_.IsInstructorsAround(gap, static_cast<int>(reach))) return std::nullopt;
  return gap;
}

bool LineJudge::MayBeHidden(const Line& line, double along) const {
  // The line may stray by the tolerance, and the face's edge by a pixel.
  const double near = tolerances_.line_pixels + 1;
  // A line that lies on a face must show in a hidden-line drawing, and need not in a filled one.
  const bool ties_hide = drawing_.shows_faces();
  const double slack = ties_hide ? -near : 0;
  const auto hidden_beside = [&](double dx, double dy) {
    const double aside = std::max(std::abs(dx), std::abs(dy));
    return drawing_.Hides(line, along, ties_hide ? slack : aside, dx, dy);
  };
  const double near_along = near / std::max(std::abs(ShallowLine(line).run), near);
  return AnyAround(near, hidden_beside) ||
         drawing_.Hides(line, std::max(along - near_along, 0.0), slack) ||
         drawing_.Hides(line, std::min(along + near_along, 1.0), slack);
}

}  // namespace frustum::grade
