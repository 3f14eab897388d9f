#include "core/grade/judge/face_judge.h"

#include <algorithm>
#include <utility>

namespace frustum::grade {
namespace {

// A sample that is this near an edge can be on it, once the vertices are snapped.
constexpr double kOnTheEdge = 0.05;
// In shares of the contrast: how far a blend of 2 x 2 samples can be from the true one, with a
// margin; how much a tent filter takes from the next pixel; and how much a sharp one overshoots.
constexpr double kFewSamples = 0.34;
constexpr double kWideFilter = 0.15;
constexpr double kRinging = 0.07;

constexpr double kSteepContrast = 24;

// The mean of colours as they are written, and as light adds up.
class Mean {
 public:
  void Add(Levels color, double weight = 1) {
    sum_ = sum_ + weight * color;
    squares_ = squares_ + weight * color * color;
    weight_ += weight;
  }

  Levels Plain() const { return sum_ / weight_; }
  Levels OfLight() const {
    const Vector3 mean = squares_ / weight_;
    return {std::sqrt(mean.x), std::sqrt(mean.y), std::sqrt(mean.z)};
  }

 private:
  Vector3 sum_, squares_;
  double weight_ = 0;
};

// Visits 5 x 5 points over a pixel, with the weights of the trapezoid rule.
template <class Visit>
void ForEachInPixel(const Spot& spot, const Visit& visit) {
  for (int j = -2; j <= 2; ++j) {
    for (int i = -2; i <= 2; ++i) {
      visit(spot.Moved(0.245 * i, 0.245 * j),
            (std::abs(i) == 2 ? 0.5 : 1) * (std::abs(j) == 2 ? 0.5 : 1));
    }
  }
}

// On each edge of a face, the point that is nearest to a spot.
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

  // The shortest way from outside the face to just inside it.
  Vector3 StepInside() const {
    const Vector3 nearest = std::ranges::min(steps, {}, [](Vector3 v) { return Dot(v, v); });
    return nearest + 1e-6 * ((to_corner[0] + to_corner[1] + to_corner[2]) / 3 - nearest);
  }

  std::array<Vector3, 3> to_corner, steps, barycentrics;
};

}  // namespace

Match FaceJudge::Judge(Pixel pixel, bool hurry) const {
  const Levels color = submission_.picture.At(pixel.x, pixel.y);
  if (Apart(color, Center(pixel)) <= tolerances_.color_levels) return Match::kRight;
  const Spot spot = drawing_.SpotOf(pixel);
  // The row that a shifted picture leaves empty can hold anything.
  if (spot.pixel.y < 0 || spot.pixel.y >= submission_.picture.height) return Match::kRight;
  if (submission_.lossy) return JudgeLossy(pixel, color);
  if (!drawing_.shows_faces()) return Match::kWrong;
  if (hurry && IsUnlikeNeighbours(pixel, color)) return Match::kWrong;
  if (ShowsASurface(spot, color)) return Match::kRight;
  if (ColorHull hull; IncludeSlivers(spot, tolerances_.edge_pixels, hull) &&
                      hull.Contains(color, tolerances_.color_levels))
    return Match::kRight;
  return TakesBlends() ? JudgeBlend(pixel, color, hurry) : Match::kWrong;
}

bool FaceJudge::IsUnlikeNeighbours(Pixel pixel, Levels color) const {
  const double slack = 2 * tolerances_.color_levels;
  // Most pixels have neighbours much like themselves, and then need no hull.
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
  Levels last = {-1};
  for (int dy = -reach; dy <= reach; ++dy) {
    for (int dx = -reach; dx <= reach; ++dx) {
      const Levels color = Center({pixel.x + dx, pixel.y + dy});
      if (color != std::exchange(last, color)) hull.Include(color);
    }
  }
  return hull;
}

// A ring around the sample, and a point just inside each sliver that could pass between those.
std::vector<Spot> FaceJudge::SpotsWithinReach(const Spot& spot) const {
  const double reach = tolerances_.edge_pixels;
  std::vector<Spot> spots;
  spots.reserve(12);
  for (const int i : {4, 0, 2, 6, 8, 1, 3, 5, 7}) {
    const int row = i / 3;
    spots.push_back(spot.Moved(reach * (i % 3 - 1), reach * (row - 1)));
  }
  for (const uint32_t number : drawing_.geometry().face_grid.At(spot.x, spot.y)) {
    const Face& face = drawing_.geometry().faces[number];
    const Vector3 barycentrics = face.BarycentricsAt(spot.x, spot.y);
    if (std::min({barycentrics.x, barycentrics.y, barycentrics.z}) >= 0) continue;
    const Vector3 step = NearestOnEdges(face, spot).StepInside();
    if (MaxComponent(Abs(step)) <= reach) spots.push_back(spot.Moved(step.x, step.y));
  }
  return spots;
}

// Whether the colour is that of a surface that wins, or nearly ties, within reach of the sample.
bool FaceJudge::ShowsASurface(const Spot& spot, Levels color) const {
  std::vector<std::pair<const Face*, ColorHull>> surfaces;
  const auto shows = [&](const Hit& hit) {
    auto surface = std::ranges::find(surfaces, hit.face, &decltype(surfaces)::value_type::first);
    if (surface == surfaces.end()) surface = surfaces.insert(surface, {hit.face, {}});
    surface->second.Include(drawing_.ColorOf(hit));
    if (drawing_.habits().view != ViewHabits())
      surface->second.Include(drawing_.ColorOf(hit, HighlightEye::kOfViewMatrix));
    // A texture that is shrunk this much has more colours between the spots than at them.
    const double contrast = surface->second.Contrast();
    return surface->second.Contains(
        color, tolerances_.color_levels + (contrast > kSteepContrast ? contrast : 0));
  };
  if (drawing_.habits().coverage.edges_exclusive && shows(drawing_.Find(spot, kOnTheEdge)))
    return true;
  const bool ties_count = ComparesDepths(drawing_.habits().depth);
  for (const Spot& near : SpotsWithinReach(spot)) {
    const Hit winner = drawing_.Find(near);
    bool shown = shows(winner);
    if (!shown && winner.face != nullptr && ties_count) {
      drawing_.ForEachHit(near, 0, [&](const Hit& hit) {
        if (hit.face == winner.face) return;
        const double slack =
            tolerances_.depth + tolerances_.edge_pixels / 4 *
                                    std::min(hit.face->DepthSlope(), winner.face->DepthSlope());
        shown = shown || (std::abs(hit.depth - winner.depth) <= slack && shows(hit));
      });
    }
    if (shown) return true;
  }
  return false;
}

// Where a face is seen almost edge-on, rounding decides which of its points a sample meets. Returns
// whether both sides of one are within reach.
bool FaceJudge::IncludeSlivers(const Spot& spot, double reach, ColorHull& hull) const {
  constexpr double kWidestSliver = 0.6;
  constexpr int kSteps = 12;
  const Hit winner = drawing_.Find(spot);
  bool any = false;
  for (const uint32_t number : drawing_.geometry().face_grid.At(spot.x, spot.y)) {
    const Face& face = drawing_.geometry().faces[number];
    if (3 * face.DistanceInside(Vector3{1, 1, 1} / 3) > 4 * kWidestSliver) continue;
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
  if (IncludeSlivers(spot, 0.5, hull) && hull.Contains(color, slack)) return Match::kRight;
  if (MayShowWhatIsBehind(spot, hull) && hull.Contains(color, slack)) return Match::kRight;
  return is_blend ? Match::kStray : Match::kWrong;
}

// Ordered grids, and the rotated grid of graphics cards either way up.
bool FaceJudge::FitsAUsualPattern(const Spot& spot, Levels color) const {
  const auto fits = [&](int side, double turn) {
    Mean mean;
    for (int i = 0; i < side * side; ++i) {
      const int row = i / side;
      const double x = (i % side + 0.5) / side - 0.5;
      const double y = (row + 0.5) / side - 0.5;
      mean.Add(drawing_.ColorAt(spot.Moved(x - turn * y, y + turn * x)));
    }
    return Apart(color, mean.Plain()) <= tolerances_.color_levels;
  };
  return fits(2, 0) || fits(2, 0.5) || fits(2, -0.5) || fits(3, 0) || fits(4, 0);
}

// Samples that share one depth let in what is behind, wherever a face covers only part of a pixel.
// So do samples that fall into a crack, but only a few of them.
bool FaceJudge::MayShowWhatIsBehind(const Spot& spot, ColorHull& hull) const {
  const bool one_depth = drawing_.habits().depth.shared_by_samples;
  if (!one_depth && !drawing_.habits().coverage.edges_exclusive) return false;
  const Face* first = drawing_.Find(spot).face;
  bool several = false;
  ForEachInPixel(spot,
                 [&](const Spot& point, double) { several |= drawing_.Find(point).face != first; });
  const Levels own = drawing_.ColorAt(spot);
  const auto let_in = [&](Levels behind) {
    hull.Include(one_depth ? behind : 0.5 * (own + behind));
  };
  let_in(drawing_.background());
  drawing_.ForEachHit(spot, 0, [&](const Hit& hit) { let_in(drawing_.ColorOf(hit)); });
  return several;
}

Match FaceJudge::JudgeLossy(Pixel pixel, Levels color) const {
  const auto [brightness_noise, hue_noise] = submission_.NoiseAt(pixel);
  const Levels center = Center(pixel);
  if (Apart(color, center) <= hue_noise && std::abs(Brightness(color - center)) <= brightness_noise)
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
  if (!hull.Contains(color, hue_noise) ||
      !brightness.Contains(Vector3{Brightness(color)}, brightness_noise))
    return Match::kWrong;
  const bool stray = std::abs(Brightness(color - mean.Plain())) > 0.6 * brightness.Contrast() + 8;
  return stray ? Match::kStray : Match::kRight;
}

}  // namespace frustum::grade
