#include "core/grade/judge/face_judge.h"

#include <algorithm>
#include <utility>

namespace frustum::grade {
namespace {

// In pixels. A sample that is this near an edge can be on it, once the student has snapped the
// vertices to a grid. By trial.
constexpr double kOnTheEdge = 0.05;

// How far an anti-aliased pixel may be from the true mean of its colours, as fractions of the
// contrast nearby. Each allows for one kind of filter; the values were found by trial.
constexpr double kFewSamples = 0.34;  // 2 x 2 samples misjudge coverage.
constexpr double kWideFilter = 0.15;  // A tent filter takes colour from the next pixel.
constexpr double kRinging = 0.07;     // A sharp filter overshoots.

// A surface whose colour changes by more levels than this within the edge tolerance has a minified
// texture, with more colours between the spots that are tried than at them. By trial.
constexpr double kSteepContrast = 24;

// Two faces tie in depth if a move of this fraction of the edge tolerance could swap them. By
// trial.
constexpr double kTieReach = 0.25;

struct Offset {
  double x, y;
};

// A sample, and then the corners and the sides of a square around it.
constexpr std::array<Offset, 9> kCenterAndRing = {
    {{0, 0}, {-1, -1}, {1, -1}, {-1, 1}, {1, 1}, {0, -1}, {-1, 0}, {1, 0}, {0, 1}}};

constexpr size_t kCenterAndCorners = 5;  // The first of those.

// In pixels: the surfaces that are this near to a sample make up most of an anti-aliased pixel.
constexpr double kReachOfABlend = 0.5;

// A square grid of samples over a pixel. Each sample (x, y) is moved by `turn` times (-y, x).
struct SamplePattern {
  int side;
  double turn;
};

// Ordered grids of 4, 9 and 16, and the rotated grid of 4 that graphics cards use, either way up.
constexpr std::array<SamplePattern, 5> kUsualPatterns = {
    {{2, 0}, {2, 0.5}, {2, -0.5}, {3, 0}, {4, 0}}};

// The weighted mean of some colours.
class Mean {
 public:
  void Add(Levels color, double weight = 1) {
    sum_ = sum_ + weight * color;
    squares_ = squares_ + weight * color * color;
    weight_ += weight;
  }

  // As a renderer that averages levels has it.
  Levels Plain() const { return sum_ / weight_; }

  // As one that averages light has it, with a gamma of 2 standing in for its curve.
  Levels OfLight() const {
    const Vector3 mean = squares_ / weight_;
    return {std::sqrt(mean.x), std::sqrt(mean.y), std::sqrt(mean.z)};
  }

 private:
  Vector3 sum_, squares_;
  double weight_ = 0;
};

// Calls `visit(point, weight)` for 5 x 5 points over a pixel, weighted by the trapezoid rule.
template <class Visit>
void ForEachInPixel(const Spot& spot, const Visit& visit) {
  // Just under a quarter of a pixel, so that the outer points are inside it and not on its border.
  constexpr double kSpacing = 0.245;
  for (int j = -2; j <= 2; ++j) {
    for (int i = -2; i <= 2; ++i) {
      visit(spot.Moved(kSpacing * i, kSpacing * j),
            (std::abs(i) == 2 ? 0.5 : 1) * (std::abs(j) == 2 ? 0.5 : 1));
    }
  }
}

// On each edge of a face, the point that is nearest to a spot. Edge k runs from corner k to the
// next.
struct NearestOnEdges {
  NearestOnEdges(const Face& face, const Spot& spot) {
    const std::array<Vector3, 3> unit = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    for (int k = 0; k < 3; ++k)
      to_corner[k] = {face.corners[k].x - spot.x, face.corners[k].y - spot.y};
    for (int k = 0; k < 3; ++k) {
      const Vector3 edge = to_corner[(k + 1) % 3] - to_corner[k];
      const double along = std::clamp(-Dot(to_corner[k], edge) / Dot(edge, edge), 0.0, 1.0);
      steps[k] = to_corner[k] + along * edge;
      barycentrics[k] = (1 - along) * unit[k] + along * unit[(k + 1) % 3];
    }
  }

  // The shortest step from a spot outside the face to just inside it.
  Vector3 StepInside() const {
    // The fraction of the way from the edge to the centroid: just enough to outweigh rounding.
    constexpr double kJustInside = 1e-6;
    const Vector3 nearest = std::ranges::min(steps, {}, [](Vector3 v) { return Dot(v, v); });
    return nearest + kJustInside * ((to_corner[0] + to_corner[1] + to_corner[2]) / 3 - nearest);
  }

  std::array<Vector3, 3> to_corner;     // From the spot, in pixels.
  std::array<Vector3, 3> steps;         // From the spot to each nearest point.
  std::array<Vector3, 3> barycentrics;  // Of each nearest point.
};

}  // namespace

Match FaceJudge::Judge(Pixel pixel, bool hurry) const {
  const Levels color = submission_.picture.At(pixel.x, pixel.y);
  if (Apart(color, Center(pixel)) <= tolerances_.color_levels) return Match::kRight;
  const Spot spot = drawing_.SpotOf(pixel);
  // The row that a shifted picture leaves empty can hold anything.
  if (spot.pixel.y < 0 || spot.pixel.y >= submission_.picture.height) return Match::kRight;
  if (paint_) return JudgePainted(pixel, color, hurry);
  if (submission_.noise) return JudgeLossy(pixel, color, submission_.noise->At(pixel));
  if (!drawing_.shows_faces()) return Match::kWrong;
  if (hurry && IsUnlikeNeighbours(pixel, color)) return Match::kWrong;
  if (ShowsASurface(spot, color) || ShowsOneOfMeetingLayers(spot, color)) return Match::kRight;
  if (ColorHull hull; IncludeSlivers(spot, tolerances_.edge_pixels, hull) &&
                      hull.Contains(color, tolerances_.color_levels))
    return Match::kRight;
  const bool may_blend =
      submission_.blends_edges && tolerances_.anti_aliasing != AntiAliasing::kForbidden;
  return may_blend ? JudgeBlend(pixel, color, hurry) : Match::kWrong;
}

bool FaceJudge::IsInstructorsAround(Pixel pixel, int reach) const {
  if (!paint_) return false;
  for (int y = pixel.y - reach; y <= pixel.y + reach; ++y) {
    for (int x = pixel.x - reach; x <= pixel.x + reach; ++x) {
      if (!paint_->IsInstructors(drawing_.SpotOf({x, y}), submission_.picture.At(x, y)))
        return false;
    }
  }
  return true;
}

bool FaceJudge::IsUnlikeNeighbours(Pixel pixel, Levels color) const {
  // Twice the tolerance, since the pixel may show a colour that none of the samples quite has.
  const double slack = 2 * tolerances_.color_levels;
  // A quick bound first: the colour is farther from this pixel's sample than any neighbour's is.
  if (centers_ != nullptr && centers_->Contains(pixel.x - 1, pixel.y - 1) &&
      centers_->Contains(pixel.x + 1, pixel.y + 1)) {
    int spread = 0;
    const Rgba8 center = (*centers_)(pixel.x, pixel.y);
    for (int dy = -1; dy <= 1; ++dy) {
      for (int dx = -1; dx <= 1; ++dx) {
        const Rgba8 neighbour = (*centers_)(pixel.x + dx, pixel.y + dy);
        if (neighbour != center) spread = std::max(spread, Apart(neighbour, center));
      }
    }
    if (Apart(color, LevelsOf(center)) > spread + slack) return true;
  }
  return !Neighbours(pixel, 1).Contains(color, slack);
}

ColorHull FaceJudge::Neighbours(Pixel pixel, int reach) const {
  ColorHull hull;
  Levels last = {-1};  // No colour. Neighbours mostly repeat, and need be included only once.
  for (int dy = -reach; dy <= reach; ++dy) {
    for (int dx = -reach; dx <= reach; ++dx) {
      const Levels color = Center({pixel.x + dx, pixel.y + dy});
      if (color != std::exchange(last, color)) hull.Include(color);
    }
  }
  return hull;
}

std::vector<Spot> FaceJudge::SpotsWithinReach(const Spot& spot) const {
  const double reach = tolerances_.edge_pixels;
  std::vector<Spot> spots;
  constexpr size_t kUsualFacesNearby = 3;
  spots.reserve(kCenterAndRing.size() + kUsualFacesNearby);
  for (const auto [x, y] : kCenterAndRing) spots.push_back(spot.Moved(reach * x, reach * y));
  bool may_move = false;
  for (const uint32_t number : drawing_.geometry().face_grid.At(spot.x, spot.y)) {
    const Face& face = drawing_.geometry().faces[number];
    const Vector3 barycentrics = face.BarycentricsAt(spot.x, spot.y);
    may_move |= std::ranges::any_of(face.corners, &Corner::may_snap_elsewhere) &&
                face.DistanceInside(barycentrics) >= -1;
    if (std::min({barycentrics.x, barycentrics.y, barycentrics.z}) >= 0) continue;
    const Vector3 step = NearestOnEdges(face, spot).StepInside();
    if (MaxComponent(Abs(step)) <= reach) spots.push_back(spot.Moved(step.x, step.y));
  }
  // A face whose corner may be a pixel away can show what any spot that near shows.
  for (size_t i = 1; may_move && i < kCenterAndRing.size(); ++i)
    spots.push_back(spot.Moved(kCenterAndRing[i].x, kCenterAndRing[i].y));
  return spots;
}

bool FaceJudge::ShowsASurface(const Spot& spot, Levels color) const {
  // The colours met so far on each face. A pixel may have any between those of one face.
  std::vector<std::pair<const Face*, ColorHull>> surfaces;
  const auto shows = [&](const Hit& hit) {
    auto surface = std::ranges::find(surfaces, hit.face, &decltype(surfaces)::value_type::first);
    if (surface == surfaces.end()) surface = surfaces.insert(surface, {hit.face, {}});
    surface->second.Include(drawing_.ColorOf(hit));
    if (drawing_.habits().view != ViewHabits())
      surface->second.Include(drawing_.ColorOf(hit, HighlightEye::kOfViewMatrix));
    const double contrast = surface->second.Contrast();
    return surface->second.Contains(
        color, tolerances_.color_levels + (contrast > kSteepContrast ? contrast : 0));
  };
  // In a crack, the sample shows whatever it is well inside of.
  if (drawing_.habits().coverage.edges_exclusive && shows(drawing_.Find(spot, kOnTheEdge)))
    return true;
  const bool ties_count = ComparesDepths(drawing_.habits().depth);
  for (const Spot& near : SpotsWithinReach(spot)) {
    const Hit winner = drawing_.Find(near);
    bool shown = shows(winner);
    if (!shown && winner.face != nullptr && ties_count) {
      drawing_.ForEachHit(near, 0, [&](const Hit& hit) {
        if (hit.face == winner.face) return;
        shown = shown || (Ties(hit, winner) && shows(hit));
      });
    }
    if (shown) return true;
  }
  return false;
}

bool FaceJudge::ShowsOneOfMeetingLayers(const Spot& spot, Levels color) const {
  if (!drawing_.exercise().scene.HasTransparentFaces()) return false;
  std::vector<Hit> hits;
  drawing_.ForEachHit(spot, 0, [&](const Hit& hit) { hits.push_back(hit); });
  const auto is_on_edge = [&](const Hit& hit) {
    return hit.face->DistanceInside(hit.barycentrics) <= tolerances_.edge_pixels;
  };
  return std::ranges::any_of(hits, [&](const Hit& chosen) {
    if (!is_on_edge(chosen)) return false;
    std::vector<Hit> layers = hits;
    std::erase_if(layers,
                  [&](const Hit& hit) { return hit.face != chosen.face && is_on_edge(hit); });
    SortFrontToBack(layers, drawing_.habits().depth);
    return Apart(color, drawing_.ColorOfLayers(layers)) <= tolerances_.color_levels;
  });
}

bool FaceJudge::Ties(const Hit& hit, const Hit& winner) const {
  if (winner.face->may_be_culled) return true;
  const double slope = std::min(hit.face->DepthSlope(), winner.face->DepthSlope());
  return std::abs(hit.depth - winner.depth) <=
         tolerances_.depth + kTieReach * tolerances_.edge_pixels * slope;
}

Match FaceJudge::MatchPaint(const Spot& spot, Levels color) const {
  const Hit own = drawing_.Find(spot);
  Match best = paint_->Judge(own, color);
  if (best == Match::kRight || best == Match::kUnseen) return best;
  if (drawing_.habits().coverage.edges_exclusive)
    best = std::min(best, paint_->Judge(drawing_.Find(spot, kOnTheEdge), color));
  // The paint of one face is tried once, since its range already reaches past the edge tolerance.
  std::vector<const Face*> tried = {own.face};
  const auto is_new = [&](const Face* face) {
    if (std::ranges::count(tried, face) != 0) return false;
    tried.push_back(face);
    return true;
  };
  const bool ties_count = ComparesDepths(drawing_.habits().depth);
  for (const Spot& near : SpotsWithinReach(spot)) {
    const Hit winner = drawing_.Find(near);
    if (is_new(winner.face)) best = std::min(best, paint_->Judge(winner, color));
    if (best == Match::kRight) break;
    if (winner.face == nullptr || !ties_count) continue;
    drawing_.ForEachHit(near, 0, [&](const Hit& hit) {
      if (hit.face == winner.face || !Ties(hit, winner) || !is_new(hit.face)) return;
      // The instructor's picture cannot show the loser of a tie, so a few pixels may be anything.
      const Match match = paint_->Judge(hit, color);
      best = std::min(best, match == Match::kUnseen ? Match::kCrossed : match);
    });
  }
  return best;
}

Match FaceJudge::JudgePainted(Pixel pixel, Levels color, bool hurry) const {
  const Spot spot = drawing_.SpotOf(pixel);
  if (paint_->IsInstructors(spot, color)) return Match::kRight;
  if (!drawing_.shows_faces() && !submission_.noise) return Match::kWrong;
  const Match alone = hurry ? paint_->Judge(drawing_.Find(spot), color) : MatchPaint(spot, color);
  const bool may_blend =
      submission_.blends_edges && tolerances_.anti_aliasing != AntiAliasing::kForbidden;
  if (alone == Match::kRight || alone == Match::kUnseen || !(may_blend || submission_.noise))
    return alone;

  // A blend is judged as with a scene alone, allowing for the doubt about the colours in it.
  double doubt = 0;
  bool mixes_surfaces = false;
  const Face* own = drawing_.Find(spot).face;
  for (const auto [x, y] : std::span(kCenterAndRing).first(kCenterAndCorners)) {
    const Hit hit = drawing_.Find(spot.Moved(kReachOfABlend * x, kReachOfABlend * y));
    const bool smooth = AreContinuous(drawing_.exercise().scene, own, hit.face, spot.x, spot.y);
    mixes_surfaces |= !smooth;
    if (smooth && (x != 0 || y != 0)) continue;
    const std::optional<double> of_hit = paint_->DoubtOf(hit);
    if (!of_hit && !submission_.IsBackground(pixel.x, pixel.y))
      return std::min(alone, Match::kUnseen);
    doubt = std::max(doubt, of_hit.value_or(0));
  }
  if (submission_.noise) {
    const Noise noise = submission_.noise->At(pixel);
    return std::min(alone,
                    JudgeLossy(pixel, color, {noise.brightness + doubt, noise.channel + doubt}));
  }
  if (!mixes_surfaces && (hurry || alone == Match::kCrossed)) return alone;
  Tolerances looser = tolerances_;
  looser.color_levels += doubt;
  return std::min(
      alone, FaceJudge(drawing_, centers_, submission_, looser).JudgeBlend(pixel, color, hurry));
}

bool FaceJudge::IncludeSlivers(const Spot& spot, double reach, ColorHull& hull) const {
  // All three were found by trial.
  constexpr double kWidestSliver = 0.6;              // In pixels, where it passes the spot.
  constexpr double kMostHeight = 4 * kWidestSliver;  // A face that is wider anywhere is no sliver.
  constexpr int kSteps = 12;                         // Across the sliver.
  const Hit winner = drawing_.Find(spot);
  bool any = false;
  for (const uint32_t number : drawing_.geometry().face_grid.At(spot.x, spot.y)) {
    const Face& face = drawing_.geometry().faces[number];
    // The centroid is a third of the face's least height from its nearest edge.
    if (3 * face.DistanceInside(Vector3{1, 1, 1} / 3) > kMostHeight) continue;
    const NearestOnEdges nearest(face, spot);
    for (int k = 0; k < 3; ++k) {
      const int next = (k + 1) % 3;
      if (Length(nearest.steps[k] - nearest.steps[next]) > kWidestSliver ||
          std::min(MaxComponent(Abs(nearest.steps[k])), MaxComponent(Abs(nearest.steps[next]))) >
              reach)
        continue;
      for (int i = 0; i <= kSteps; ++i) {
        const Vector3 barycentrics =
            nearest.barycentrics[k] +
            1.0 * i / kSteps * (nearest.barycentrics[next] - nearest.barycentrics[k]);
        if (winner.face != nullptr && winner.face != &face &&
            winner.depth < face.DepthAt(barycentrics))
          continue;
        hull.Include(drawing_.ColorOf(Hit{&face, barycentrics}));
        any = true;
      }
    }
  }
  return any;
}

Match FaceJudge::JudgeBlend(Pixel pixel, Levels color, bool hurry) const {
  const Spot spot = drawing_.SpotOf(pixel);
  ColorHull hull = Neighbours(pixel, 1);
  const double around = hull.Contrast();
  ColorHull within;
  Mean mean;
  ForEachInPixel(spot, [&](const Spot& point, double weight) {
    const Levels sample = drawing_.ColorAt(point);
    within.Include(sample);
    hull.Include(sample);
    mean.Add(sample, weight);
  });
  const double slack = tolerances_.color_levels + kRinging * Neighbours(pixel, 2).Contrast();
  const double off = std::min(Apart(color, mean.Plain()), Apart(color, mean.OfLight()));
  const bool is_blend = hull.Contains(color, slack);
  if (is_blend &&
      off <= std::max({slack, tolerances_.color_levels + kFewSamples * within.Contrast(),
                       kWideFilter * around})) {
    return Match::kRight;
  }
  if (!hurry && FitsAUsualPattern(spot, color)) return Match::kRight;
  constexpr double kHalfPixel = 0.5;
  if (IncludeSlivers(spot, kHalfPixel, hull) && hull.Contains(color, slack)) return Match::kRight;
  if (MayShowWhatIsBehind(spot, hull) && hull.Contains(color, slack)) return Match::kRight;
  return is_blend ? Match::kStray : Match::kWrong;
}

bool FaceJudge::FitsAUsualPattern(const Spot& spot, Levels color) const {
  return std::ranges::any_of(kUsualPatterns, [&](SamplePattern pattern) {
    const auto [side, turn] = pattern;
    Mean mean;
    for (int row = 0; row < side; ++row) {
      for (int column = 0; column < side; ++column) {
        const double x = (column + 0.5) / side - 0.5;
        const double y = (row + 0.5) / side - 0.5;
        mean.Add(drawing_.ColorAt(spot.Moved(x - turn * y, y + turn * x)));
      }
    }
    return Apart(color, mean.Plain()) <= tolerances_.color_levels;
  });
}

bool FaceJudge::MayShowWhatIsBehind(const Spot& spot, ColorHull& hull) const {
  const bool one_depth = drawing_.habits().depth.shared_by_samples;
  if (!one_depth && !drawing_.habits().coverage.edges_exclusive) return false;
  const Face* first = drawing_.Find(spot).face;
  bool faces_meet = false;
  ForEachInPixel(
      spot, [&](const Spot& point, double) { faces_meet |= drawing_.Find(point).face != first; });
  const Levels own = drawing_.ColorAt(spot);
  // One depth can lose all of a pixel's samples. A crack takes only a few: at most half.
  const auto let_in = [&](Levels behind) {
    hull.Include(one_depth ? behind : 0.5 * (own + behind));
  };
  let_in(drawing_.background());
  drawing_.ForEachHit(spot, 0, [&](const Hit& hit) { let_in(drawing_.ColorOf(hit)); });
  return faces_meet;
}

Match FaceJudge::JudgeLossy(Pixel pixel, Levels color, Noise noise) const {
  // A stray's brightness is off the pixel's mean by this fraction of the contrast within the pixel,
  // and so many levels more. By trial.
  constexpr double kStrayFraction = 0.6;
  constexpr double kStrayLevels = 8;
  const Levels center = Center(pixel);
  if (Apart(color, center) <= noise.channel &&
      std::abs(Brightness(color - center)) <= noise.brightness)
    return Match::kRight;
  ColorHull hull;
  ColorHull brightness;
  Mean mean;
  ForEachInPixel(drawing_.SpotOf(pixel), [&](const Spot& point, double weight) {
    const Levels sample = drawing_.ColorAt(point);
    hull.Include(sample);
    brightness.Include(Vector3{Brightness(sample)});
    mean.Add(sample, weight);
  });
  if (!hull.Contains(color, noise.channel) ||
      !brightness.Contains(Vector3{Brightness(color)}, noise.brightness))
    return Match::kWrong;
  const bool stray = std::abs(Brightness(color - mean.Plain())) >
                     kStrayFraction * brightness.Contrast() + kStrayLevels;
  return stray ? Match::kStray : Match::kRight;
}

}  // namespace frustum::grade
