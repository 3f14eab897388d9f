#include "core/grade/judge/paint_judge.h"

namespace frustum::grade {
namespace {

// How far a colour may be outside the range of the samples around it, as fractions of the contrast
// among those. A highlight or a texel can lie between samples, and at the rim of a surface the
// colour goes on changing beyond the last. Both were found by trial.
constexpr double kPeakBetweenSamples = 0.25;
constexpr double kPeakBeyondSamples = 1;
// Where pixels may be blended, one has crossed a border in the paint only if it is more than this
// fraction of the way there. By trial.
constexpr double kMostlyOverBorder = 0.8;
// So many pixels may have crossed a border, however short the borders are. By trial.
constexpr double kFreeCrossed = 2;

PixelRect WindowAround(Pixel pixel, int reach) {
  return {pixel.x - reach, pixel.y - reach, pixel.x + reach + 1, pixel.y + reach + 1};
}

// Whether each pixel of the screen has the same point of the same surface as without any mistake.
bool HasRightSamples(const Drawing& drawing) {
  const Habits& habits = drawing.habits();
  const Habits right;
  return static_cast<const GeometryHabits&>(habits) == right && habits.sampling.x_offset == 0 &&
         habits.sampling.y_offset == 0 && !habits.sampling.as_scene_states &&
         habits.depth.winner == right.depth.winner &&
         habits.depth.greatest == right.depth.greatest &&
         habits.shading.gain == right.shading.gain &&
         habits.coverage.short_x == right.coverage.short_x && habits.interpolation.x_offset == 0 &&
         habits.interpolation.y_offset == 0 &&
         habits.interpolation.affine == right.interpolation.affine &&
         habits.interpolation.permutation == right.interpolation.permutation;
}

}  // namespace

Place PaintedPlace(const Drawing& drawing, const Hit& hit) {
  Place place = drawing.exercise().painting->PlaceOf(hit.face->source, drawing.PaintedPoint(hit));
  if (drawing.habits().model != ModelHabits() || drawing.habits().assembly != AssemblyHabits())
    place.face = nullptr;
  return place;
}

size_t MostCrossed(const Painting& painting, const Tolerances& tolerances) {
  const Picture& picture = painting.picture();
  size_t on_borders = 0;
  for (int y = 0; y + 1 < picture.height; ++y) {
    Checkpoint();
    for (int x = 0; x + 1 < picture.width; ++x) {
      const int step = std::max(Apart(picture(x, y), picture(x + 1, y)),
                                Apart(picture(x, y), picture(x, y + 1)));
      on_borders += step > tolerances.color_levels ? 1 : 0;
    }
  }
  // A border that moves by a fraction of a pixel crosses about that fraction of its pixels'
  // samples.
  return static_cast<size_t>(kFreeCrossed +
                             tolerances.edge_pixels * static_cast<double>(on_borders));
}

PaintJudge::PaintJudge(const Drawing& drawing, const Submission& submission,
                       const Tolerances& tolerances)
    : drawing_(drawing),
      painting_(*drawing.exercise().painting),
      submission_(submission),
      tolerances_(tolerances),
      same_samples_(HasRightSamples(drawing)),
      blends_(painting_.blends_edges() ||
              (submission.blends_edges && tolerances.anti_aliasing != AntiAliasing::kForbidden)) {}

bool PaintJudge::IsInstructors(const Spot& spot, Levels color) const {
  if (!same_samples_) return false;
  ColorHull hull;
  Include(spot.pixel, hull);
  return hull.Contains(color, tolerances_.color_levels);
}

void PaintJudge::Include(Pixel pixel, ColorHull& hull) const {
  const Levels color = painting_.picture().At(pixel.x, pixel.y);
  if (drawing_.habits().output.curve == OutputHabits::Curve::kAsAsked) {
    hull.Include(drawing_.AsWritten(color));
    return;
  }
  // A curve can spread the rounding of a dark colour over many levels.
  constexpr Levels kRounding = {kRoundingLevels, kRoundingLevels, kRoundingLevels};
  hull.Include(drawing_.AsWritten(color - kRounding));
  hull.Include(drawing_.AsWritten(color + kRounding));
}

PaintJudge::Range PaintJudge::RangeAt(const Place& place) const {
  constexpr size_t kFewestSamples = 3;  // Fewer cannot show how a colour changes in each direction.
  ColorHull hull;
  size_t count = 0;
  const auto include = [&](Pixel pixel) {
    Include(pixel, hull);
    ++count;
  };
  const PixelRect near = WindowAround(place.Nearest(), 1);
  painting_.ForEachOnSurface(place, near, include);
  if (count == near.Area()) return {hull, true};
  count = 0;
  const PixelRect wide = WindowAround(place.Nearest(), 2);
  painting_.ForEachOnSurface(place, wide, include);
  if (count >= kFewestSamples) return {hull, false};

  // A thin surface may look like any that is near it.
  for (int y = wide.top; y < wide.bottom; ++y) {
    for (int x = wide.left; x < wide.right; ++x) {
      if (painting_.FaceAt({x, y}) != nullptr) include({x, y});
    }
  }
  if (count == 0) include(place.Nearest());
  return {hull, false};
}

Match PaintJudge::Judge(const Hit& hit, Levels color) const {
  const double tolerance = tolerances_.color_levels;
  const bool looks_empty = Apart(color, drawing_.background()) <= tolerance;
  if (hit.face == nullptr) return looks_empty ? Match::kRight : Match::kWrong;
  const Place place = PaintedPlace(drawing_, hit);
  if (place.face == nullptr) {
    if (Apart(color, drawing_.ColorOf(hit)) <= tolerance) return Match::kRight;
    return Apart(color, drawing_.background()) <= kRoundingLevels ? Match::kWrong : Match::kUnseen;
  }

  const auto [hull, surrounded] = RangeAt(place);
  const auto within = [&, &hull = hull](double fraction) {
    // However uneven a surface is, that must not let a missing pixel pass for a dark one.
    const double peak = fraction * hull.Contrast();
    return hull.Contains(
        color, tolerance + (looks_empty ? std::min(peak, tolerances_.ClearLevels()) : peak));
  };
  if (!within(kPeakBeyondSamples)) {
    // A border in the paint may run between the last sample and the rim.
    const bool unsampled_rim = !surrounded && !looks_empty && !painting_.IsSampled(place);
    return unsampled_rim ? Match::kCrossed : Match::kWrong;
  }
  if (!surrounded) return Match::kRight;
  if (!within(kPeakBetweenSamples)) return Match::kCrossed;

  // Near one of the instructor's samples, the colour should be near that sample's.
  const Pixel nearest = place.Nearest();
  const double aside = std::max(std::abs(place.x - nearest.x), std::abs(place.y - nearest.y));
  constexpr double kNearASample = 0.2;  // In pixels: under the smallest shift that is a mistake.
  if (aside > kNearASample) return Match::kRight;
  ColorHull own;
  Include(nearest, own);
  const double fraction = blends_ ? kMostlyOverBorder : tolerances_.edge_pixels;
  return own.Contains(color, tolerance + fraction * hull.Contrast()) ? Match::kRight
                                                                     : Match::kCrossed;
}

std::optional<double> PaintJudge::DoubtOf(const Hit& hit) const {
  if (hit.face == nullptr) return 0;
  const Place place = PaintedPlace(drawing_, hit);
  if (place.face == nullptr) return std::nullopt;
  const auto [hull, surrounded] = RangeAt(place);
  // Half of it, since the surfaces in a blend are not all off at once, nor by their whole range.
  return (surrounded ? kPeakBetweenSamples : kPeakBeyondSamples) * hull.Contrast() / 2;
}

}  // namespace frustum::grade
