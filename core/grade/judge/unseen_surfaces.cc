#include "core/grade/judge/unseen_surfaces.h"

#include <set>

#include "core/grade/judge/paint_judge.h"

namespace frustum::grade {
namespace {

// All of these were found by trial.
constexpr size_t kMostScannedPixels = 24;  // The row and the column of each are scanned.
// A sign needs one pixel for every so many that are unseen.
constexpr size_t kUnseenPerGoodGuess = 4;
constexpr size_t kUnseenPerConfirmation = 10;
// Of the edges that only unseen surfaces have, at least so many and one in so many must show. They
// must also show so many times as often as steps do elsewhere on those surfaces.
constexpr size_t kFewestShownEdges = 4;
constexpr size_t kEdgesPerShownEdge = 4;
constexpr size_t kTimesChance = 4;
// A step stands out if it is so many times those that are two pixels to either side.
constexpr double kTimesFlanks = 2;

class SignCensus {
 public:
  SignCensus(const Drawing& drawing, const Submission& submission, const Tolerances& tolerances)
      : drawing_(drawing),
        reference_(drawing.exercise().painting->picture()),
        painting_(*drawing.exercise().painting),
        submission_(submission),
        tolerances_(tolerances) {}

  // From a pixel on the border to the opposite border.
  void Scan(Pixel pixel, Pixel step) {
    Hit last_hit;
    Place last_place;
    for (; reference_.Contains(pixel.x, pixel.y); pixel = {pixel.x + step.x, pixel.y + step.y}) {
      const Spot spot = drawing_.SpotOf(pixel);
      const Hit hit = drawing_.Find(spot);
      const Place place = hit.face != nullptr ? PaintedPlace(drawing_, hit) : Place();
      CountPixel(pixel, hit, hit.face != nullptr && place.face == nullptr);
      if (hit.face != nullptr && last_hit.face != nullptr &&
          (place.face == nullptr || last_place.face == nullptr) &&
          Apart(InstructorsAt(place), InstructorsAt(last_place)) <= tolerances_.color_levels) {
        const bool smooth =
            AreContinuous(drawing_.exercise().scene, hit.face, last_hit.face, spot.x, spot.y);
        Pairs& pairs = smooth ? elsewhere_ : edges_;
        ++pairs.all;
        pairs.with_step += StepStandsOut(pixel, step) ? 1 : 0;
      }
      last_hit = hit;
      last_place = place;
    }
  }

  bool GuessesAreGood() const { return kUnseenPerGoodGuess * good_guesses_ > unseen_; }
  bool IsConfirmedElsewhere() const { return kUnseenPerConfirmation * confirmations_ > unseen_; }
  bool EdgesShow() const {
    return edges_.with_step >= kFewestShownEdges &&
           kEdgesPerShownEdge * edges_.with_step >= edges_.all &&
           edges_.with_step * elsewhere_.all >= kTimesChance * elsewhere_.with_step * edges_.all;
  }

 private:
  // Neighbouring pixels, of which at least one is unseen, where the instructor's picture is even.
  struct Pairs {
    size_t all = 0, with_step = 0;
  };

  Levels InstructorsAt(const Place& place) const {
    return reference_.At(place.Nearest().x, place.Nearest().y);
  }

  void CountPixel(Pixel pixel, const Hit& hit, bool unseen) {
    const Levels color = submission_.picture.At(pixel.x, pixel.y);
    const Levels instructors = painting_.FaceAt(pixel) == nullptr
                                   ? drawing_.background()
                                   : drawing_.AsWritten(reference_.At(pixel.x, pixel.y));
    const bool as_drawn = Apart(color, drawing_.ColorOf(hit)) <= tolerances_.color_levels;
    if (Apart(color, instructors) <= tolerances_.color_levels) {
      // An unseen surface that looks just like the one that should hide it speaks against itself.
      unseen_ += unseen && !as_drawn ? 1 : 0;
      return;
    }
    const bool new_outline = unseen && painting_.FaceAt(pixel) == nullptr;
    unseen_ += unseen ? 1 : 0;
    good_guesses_ += unseen && as_drawn ? 1 : 0;
    confirmations_ += (!unseen && as_drawn) || new_outline ? 1 : 0;
  }

  // Of the step from the pixel before to this one.
  bool StepStandsOut(Pixel pixel, Pixel step) const {
    const auto step_at = [&](int i) {
      const Picture& picture = submission_.picture;
      return Apart(picture.At(pixel.x + i * step.x, pixel.y + i * step.y),
                   picture.At(pixel.x + (i - 1) * step.x, pixel.y + (i - 1) * step.y));
    };
    return step_at(0) > tolerances_.color_levels + kTimesFlanks * std::max(step_at(-2), step_at(2));
  }

  const Drawing& drawing_;
  const Picture& reference_;
  const Painting& painting_;
  const Submission& submission_;
  const Tolerances& tolerances_;
  size_t unseen_ = 0, good_guesses_ = 0, confirmations_ = 0;
  Pairs edges_, elsewhere_;
};

// Whether one mistake moves the picture and another changes which surfaces are in front. What
// confirms the first then says nothing of the second.
bool MovesAndUncovers(const Habits& habits) {
  const bool moves =
      static_cast<const MatrixHabits&>(habits) != MatrixHabits() || habits.sampling.upside_down;
  return moves && (habits.depth.winner != DepthHabits::Winner::kNearest ||
                   habits.culling != CullingHabits());
}

}  // namespace

bool ShowsUnseenSurfaces(const Drawing& drawing, std::span<const uint32_t> unseen,
                         const Submission& submission, const Tolerances& tolerances) {
  std::set<int> columns;
  std::set<int> rows;
  const size_t count = std::min(unseen.size(), kMostScannedPixels);
  for (size_t i = 0; i < count; ++i) {
    const Pixel pixel =
        submission.picture.PixelOf(unseen[(2 * i + 1) * unseen.size() / (2 * count)]);
    columns.insert(pixel.x);
    rows.insert(pixel.y);
  }
  SignCensus census(drawing, submission, tolerances);
  for (const int x : columns) census.Scan({x, 0}, {0, 1});
  for (const int y : rows) census.Scan({0, y}, {1, 0});
  return census.GuessesAreGood() || census.EdgesShow() ||
         (census.IsConfirmedElsewhere() && !MovesAndUncovers(drawing.habits()));
}

}  // namespace frustum::grade
