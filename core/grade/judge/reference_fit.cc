#include "core/grade/judge/reference_fit.h"

#include <map>

#include "core/grade/simulate/imitation.h"
#include "core/grade/simulate/painting.h"
#include "system/precondition.h"

namespace frustum::grade {
namespace {

constexpr int kQuartersOfAPixel = 4;
// Neighbours that are fewer levels apart say nothing about where an edge is. By trial.
constexpr int kLeastStepLevels = 8;
// At most about so many steps are tried at each offset, and so many pixels looked at to find them.
constexpr size_t kMostStepsTried = 2000;
constexpr size_t kMostStepsScreened = 200'000;
// Where two faces of a smooth surface meet, a step counts for this much, since it may be chance.
constexpr double kWeightOfSmoothEdge = 0.1;
// An offset that scores this fraction of the best is as good. By trial.
constexpr double kAsGoodAFit = 0.97;

// In pixels: how far the instructor's outlines and lines may be from the scene's. Programs that
// round their vertices to whole pixels need more than one.
constexpr int kOutlineSlack = 2;
// Policies. One drawn pixel in so many may be farther outside, and a few more.
constexpr size_t kDrawnPerOutside = 100;
constexpr size_t kFreeOutside = 8;
// One pixel of the outlines in so many must show. A ball that is lit from one side shows half.
constexpr size_t kOutlinePerShown = 4;
// Anti-aliasing with 2 x 2 samples touches about one outside pixel for every four of an outline. A
// picture with fewer than one for so many has none.
constexpr size_t kOutlinePerFringe = 32;

// Two neighbouring pixels that differ in colour.
struct ColorStep {
  Pixel from, to;
  int levels;
};

// How surely the drawing has an edge between two spots: from 0 to 1.
double EdgeBetween(const Drawing& drawing, const Spot& from, const Spot& to) {
  const Face* a = drawing.Find(from).face;
  const Face* b = drawing.Find(to).face;
  if (!AreContinuous(drawing.exercise().scene, a, b, from.x, from.y)) return 1;
  return a == b || IsSamePrimitive(a->source, b->source) ? 0 : kWeightOfSmoothEdge;
}

// Keeps at most `most` steps, evenly spaced in the list.
void ThinOut(std::vector<ColorStep>& steps, size_t most) {
  if (steps.size() <= most) return;
  for (size_t i = 0; i < most; ++i) steps[i] = steps[i * steps.size() / most];
  steps.resize(most);
}

// Some of the picture's steps that have an edge of the drawing within a pixel. Those by outlines
// and creases come first, and those by other edges fill the room that is left.
std::vector<ColorStep> StepsNearEdges(const Drawing& drawing, const Picture& picture) {
  std::vector<ColorStep> all;
  for (size_t i = 0; i < picture.pixels.size(); ++i) {
    Checkpoint();
    const Pixel from = picture.PixelOf(i);
    for (const Pixel to : {Pixel{from.x + 1, from.y}, Pixel{from.x, from.y + 1}}) {
      if (!picture.Contains(to.x, to.y)) continue;
      const int levels = Apart(picture.pixels[i], picture(to.x, to.y));
      if (levels >= kLeastStepLevels) all.push_back({from, to, levels});
    }
  }
  ThinOut(all, kMostStepsScreened);
  std::vector<ColorStep> sharp;
  std::vector<ColorStep> smooth;
  for (const ColorStep& step : all) {
    const Spot from = drawing.SpotOf(step.from);
    const Spot to = drawing.SpotOf(step.to);
    const double edge = std::max(EdgeBetween(drawing, from.Moved(-1, -1), to.Moved(1, 1)),
                                 EdgeBetween(drawing, from.Moved(-1, 1), to.Moved(1, -1)));
    if (edge > 0) (edge == 1 ? sharp : smooth).push_back(step);
  }
  ThinOut(sharp, kMostStepsTried);
  ThinOut(smooth, kMostStepsTried - sharp.size());
  sharp.insert(sharp.end(), smooth.begin(), smooth.end());
  return sharp;
}

// For each pixel, whether the exercise draws something there.
std::vector<bool> CoveredPixels(Exercise exercise) {
  const auto geometry = std::make_shared<const Geometry>(exercise, GeometryHabits(), 0);
  const Drawing drawing(exercise, {}, geometry);
  const Picture size = {exercise.options.width, exercise.options.height};
  std::vector<bool> covered(static_cast<size_t>(size.width) * size.height);
  for (size_t i = 0; i < covered.size() && drawing.shows_faces(); ++i)
    covered[i] = drawing.Find(drawing.SpotOf(size.PixelOf(i))).face != nullptr;
  if (geometry->lines.empty()) return covered;

  // A line's pixels are those that stay the same when the background changes.
  const auto drawn_over = [&](Vector3 background) {
    exercise.scene.background = background;
    return Imitate(Drawing(exercise, {}, geometry));
  };
  const Picture on_black = drawn_over({0, 0, 0});
  const Picture on_white = drawn_over({1, 1, 1});
  for (size_t i = 0; i < covered.size(); ++i) covered[i] = on_black.pixels[i] == on_white.pixels[i];
  return covered;
}

// Whether `test(index)` holds for a pixel of the picture that is at most `reach` columns and rows
// from the one at `index`.
template <class Test>
bool AnyPixelNear(const Picture& picture, size_t index, int reach, const Test& test) {
  const Pixel pixel = picture.PixelOf(index);
  for (int y = pixel.y - reach; y <= pixel.y + reach; ++y) {
    for (int x = pixel.x - reach; x <= pixel.x + reach; ++x) {
      if (picture.Contains(x, y) && test(static_cast<size_t>(y) * picture.width + x)) return true;
    }
  }
  return false;
}

// The commonest colour among some of the pixels that have nothing of the scene near, if any has.
std::optional<Rgba8> UncoveredColor(const Picture& picture, const std::vector<bool>& covered) {
  constexpr size_t kStride = 7;  // A prime seldom divides the width.
  std::map<Rgba8, size_t> counts;
  for (size_t i = 0; i < covered.size(); i += kStride) {
    Checkpoint();
    if (!AnyPixelNear(picture, i, kOutlineSlack, [&](size_t j) { return covered[j]; }))
      ++counts[picture.pixels[i]];
  }
  if (counts.empty()) return std::nullopt;
  return std::ranges::max_element(counts, {}, &decltype(counts)::value_type::second)->first;
}

Misfit MeasureMisfit(const Submission& reference, const std::vector<bool>& covered,
                     Levels background) {
  const Picture& picture = reference.picture;
  const auto is_covered = [&](size_t i) { return covered[i]; };
  const auto is_uncovered = [&](size_t i) { return !covered[i]; };
  const auto is_drawn = [&](size_t i) {
    return Apart(LevelsOf(picture.pixels[i]), background) >
           reference.SlackAt(picture.PixelOf(i), kRoundingLevels);
  };
  Misfit misfit;
  for (size_t i = 0; i < covered.size(); ++i) {
    Checkpoint();
    if (is_drawn(i)) {
      ++misfit.drawn_pixels;
      if (!covered[i])
        ++(AnyPixelNear(picture, i, kOutlineSlack, is_covered) ? misfit.fringe_pixels
                                                               : misfit.outside_pixels);
    }
    if (covered[i] && AnyPixelNear(picture, i, 1, is_uncovered)) {
      ++misfit.outline_pixels;
      if (AnyPixelNear(picture, i, kOutlineSlack, is_drawn)) ++misfit.shown_pixels;
    }
  }
  return misfit;
}

}  // namespace

SampleOffset FindSampleOffset(const Drawing& drawing, const Picture& picture) {
  const std::vector<ColorStep> steps = StepsNearEdges(drawing, picture);
  std::vector<std::pair<SampleOffset, double>> scores;
  for (int row = -kQuartersOfAPixel; row <= kQuartersOfAPixel; ++row) {
    for (int column = -kQuartersOfAPixel; column <= kQuartersOfAPixel; ++column) {
      const SampleOffset offset = {1.0 * column / kQuartersOfAPixel, 1.0 * row / kQuartersOfAPixel};
      double score = 0;
      for (const auto& [from, to, levels] : steps) {
        score += levels * EdgeBetween(drawing, drawing.SpotOf(from).Moved(offset.x, offset.y),
                                      drawing.SpotOf(to).Moved(offset.x, offset.y));
      }
      scores.emplace_back(offset, score);
    }
  }
  const double best = std::ranges::max(scores, {}, &decltype(scores)::value_type::second).second;
  std::erase_if(scores, [&](const auto& each) { return each.second < kAsGoodAFit * best; });
  // Programs sample at centres or at corners far more often than at any other point.
  const auto oddness = [](const auto& each) {
    const auto [x, y] = each.first;
    const bool usual = std::abs(x) == std::abs(y) && (x == 0 || std::abs(x) == 0.5);
    return std::tuple(!usual, x * x + y * y, -each.second);
  };
  return std::ranges::min(scores, {}, oddness).first;
}

bool Misfit::DrawsTooMuch() const {
  return outside_pixels > kFreeOutside + drawn_pixels / kDrawnPerOutside;
}

bool Misfit::DrawsTooLittle() const { return kOutlinePerShown * shown_pixels < outline_pixels; }

PaintedExercise Paint(Exercise exercise, const Submission& reference) {
  const Picture& picture = reference.picture;
  FRUSTUM_REQUIRE(picture.width == exercise.options.width &&
                  picture.height == exercise.options.height);
  const auto geometry = std::make_shared<const Geometry>(exercise, GeometryHabits(), 0);
  if (exercise.options.polygon_mode == PolygonMode::kFill)
    exercise.sample_offset = FindSampleOffset(Drawing(exercise, {}, geometry), picture);

  const std::vector<bool> covered = CoveredPixels(exercise);
  if (const std::optional<Rgba8> color = UncoveredColor(picture, covered))
    exercise.scene.background = ValueOfLevels(LevelsOf(*color), exercise.options.srgb);
  const Misfit misfit =
      MeasureMisfit(reference, covered, Drawing(exercise, {}, geometry).background());
  // Shading can look like anti-aliasing, but only that spills over the scene's outlines.
  const bool blends =
      reference.blends_edges && kOutlinePerFringe * misfit.fringe_pixels >= misfit.outline_pixels;
  exercise.painting = std::make_shared<const Painting>(exercise, picture, blends);
  return {std::move(exercise), misfit};
}

}  // namespace frustum::grade
