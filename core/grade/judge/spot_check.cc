#include "core/grade/judge/spot_check.h"

#include "core/grade/judge/pixel_judge.h"
#include "core/grade/judge/unseen_surfaces.h"

namespace frustum::grade {
namespace {

// Counts the gaps at a few steps, taken from all over the solid lines.
int CountSomeGaps(const LineJudge& judge, std::span<const Line> lines) {
  constexpr uint32_t kStepsTried = 48;  // By trial.
  // 2^32 over the golden ratio. Its multiples, modulo 2^32, spread evenly however many are taken.
  constexpr uint32_t kGoldenFraction = 0x9E37'79B9;
  int gaps = 0;
  for (uint32_t i = 0; i < kStepsTried && !lines.empty(); ++i) {
    const Line& line = lines[i * lines.size() / kStepsTried];
    const auto [first, end] = judge.StepsOf(line);
    if (first >= end || line.dotted) continue;
    const uint32_t fraction = (i + 1) * kGoldenFraction;
    if (judge.GapAt(line, first + static_cast<int>(uint64_t{fraction} * (end - first) >> 32)))
      ++gaps;
  }
  return gaps;
}

}  // namespace

bool PassesSpotCheck(const Drawing& drawing, std::span<const Pixel> probes,
                     const Submission& submission, const Tolerances& tolerances) {
  // An explanation may leave a few pixels wrong, and a probe or a step may fall on one.
  constexpr int kChanceFaults = 1;
  // However many wrong pixels are allowed, few should be among the probes. By trial.
  constexpr size_t kMostAllowedAmongProbes = 8;
  const size_t most_wrong =
      std::min(tolerances.wrong_pixels, kMostAllowedAmongProbes) + kChanceFaults;
  const PixelJudge judge(drawing, nullptr, submission, tolerances);
  size_t wrong = 0;
  size_t strays = 0;
  std::vector<uint32_t> unseen;
  for (size_t i = probes.size(); i-- > 0;) {
    const Match match = judge.Judge(probes[i]);
    if (match == Match::kUnseen)
      unseen.push_back(probes[i].y * submission.picture.width + probes[i].x);
    if (match == Match::kWrong && ++wrong > most_wrong) return false;
    if (match == Match::kStray && ++strays > MostStrays(probes.size())) return false;
  }
  // The rows and columns of fewer probes than this are too few to look for signs in. By trial.
  constexpr size_t kFewestUnseen = 8;
  if (unseen.size() >= kFewestUnseen &&
      !ShowsUnseenSurfaces(drawing, unseen, submission, tolerances))
    return false;
  return CountSomeGaps(judge.lines, drawing.geometry().lines) <= kChanceFaults;
}

double Unlikeness(const Drawing& drawing, std::span<const Pixel> probes,
                  const Submission& submission, const Tolerances& tolerances) {
  // A wrong outline says more than a wrong colour, which one more mistake may mend. Either costs up
  // to 1 more, by how far off the colour is. All three values were found by trial.
  constexpr double kCostOfOutline = 2;
  constexpr double kCostOfColor = 0.3;
  constexpr double kLevelsAtFullCost = 64;
  const PixelJudge judge(drawing, nullptr, submission, tolerances);
  double sum = kCostOfOutline * CountSomeGaps(judge.lines, drawing.geometry().lines);
  for (const Pixel pixel : probes) {
    const Spot spot = drawing.SpotOf(pixel);
    const Hit hit = drawing.shows_faces() ? drawing.Find(spot) : Hit();
    const double apart = Apart(submission.picture.At(pixel.x, pixel.y), drawing.ColorOf(hit));
    if (apart <= tolerances.color_levels || judge.lines.Explains(pixel)) continue;
    const bool wrong_outline =
        drawing.shows_faces() && (hit.face == nullptr) != submission.IsBackground(pixel.x, pixel.y);
    const bool is_guess = drawing.exercise().painting != nullptr && !wrong_outline &&
                          hit.face != nullptr && PaintedPlace(drawing, hit).face == nullptr;
    sum += (wrong_outline ? kCostOfOutline : kCostOfColor) +
           (is_guess ? 0 : std::min(apart / kLevelsAtFullCost, 1.0));
  }
  return sum;
}

}  // namespace frustum::grade
