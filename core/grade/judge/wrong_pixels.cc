#include "core/grade/judge/wrong_pixels.h"

#include "core/grade/judge/pixel_judge.h"
#include "core/grade/judge/unseen_surfaces.h"
#include "core/grade/simulate/shallow_line.h"
#include "core/work/checkpoint.h"
#include "system/precondition.h"

namespace frustum::grade {
namespace {

// With so many more wrong pixels than are allowed, a picture is plainly wrong, and the rest of it
// is judged in a hurry.
constexpr size_t kWrongPixelsBeforeHurry = 1000;

// A steep line that is drawn with one pixel in each column leaves 1 - |dx / dy| of its rows empty.
// The student's must show at least this fraction of those gaps. By trial.
constexpr double kLeastFractionOfGaps = 0.4;

// Adds the gaps in lines that should be solid. If the lines that should be dotted have too few
// gaps, adds their pixels as well.
void AddFaultsOfLines(const LineJudge& judge, std::span<const Line> lines, const Picture& picture,
                      const std::stop_token& stop, std::vector<uint32_t>& wrong) {
  std::vector<uint32_t> on_dotted_lines;
  double gaps_missing = 0;
  const auto add = [&](Pixel pixel, std::vector<uint32_t>& list) {
    if (picture.Contains(pixel.x, pixel.y)) list.push_back(pixel.y * picture.width + pixel.x);
  };
  for (const Line& line : lines) {
    const ShallowLine shallow(line);
    const auto [first, end] = judge.StepsOf(line);
    for (int step = first; step < end && !stop.stop_requested(); ++step) {
      Checkpoint();
      const std::optional<Pixel> gap = judge.GapAt(line, step);
      if (!line.dotted) {
        if (gap) add(*gap, wrong);
        continue;
      }
      gaps_missing +=
          kLeastFractionOfGaps * (1 - std::abs(shallow.rise / shallow.run)) - (gap ? 1 : 0);
      const auto across = static_cast<int>(shallow.Across(shallow.Along(step)));
      if (!gap) add(shallow.PixelAt(step, across), on_dotted_lines);
    }
  }
  if (gaps_missing > 0) wrong.insert(wrong.end(), on_dotted_lines.begin(), on_dotted_lines.end());
}

// Adds the pixels that only a painting's doubts would excuse, where there is no ground for those.
void AddUnexcused(const Drawing& drawing, std::span<const uint32_t> crossed,
                  std::span<const uint32_t> unseen, const Submission& submission,
                  const Tolerances& tolerances, std::vector<uint32_t>& wrong) {
  if (!crossed.empty() && crossed.size() > MostCrossed(*drawing.exercise().painting, tolerances))
    wrong.insert(wrong.end(), crossed.begin(), crossed.end());
  // Blends at the rims of surfaces can include an unseen point in any picture. By trial.
  constexpr size_t kFreeUnseen = 4;
  if (unseen.size() > kFreeUnseen && !ShowsUnseenSurfaces(drawing, unseen, submission, tolerances))
    wrong.insert(wrong.end(), unseen.begin(), unseen.end());
}

}  // namespace

std::vector<uint32_t> WrongPixels(const Drawing& drawing, const Picture& centers,
                                  const Submission& submission, const Tolerances& tolerances,
                                  const std::stop_token& stop) {
  const Picture& picture = submission.picture;
  FRUSTUM_REQUIRE(picture.width == centers.width && picture.height == centers.height);
  const PixelJudge judge(drawing, &centers, submission, tolerances);
  std::vector<uint32_t> wrong;
  std::vector<uint32_t> strays;
  std::vector<uint32_t> crossed;
  std::vector<uint32_t> unseen;
  size_t inexact = 0;
  const size_t plainly_wrong = kWrongPixelsBeforeHurry + tolerances.wrong_pixels;
  const auto width = static_cast<uint32_t>(picture.width);
  std::vector<bool> faulty(picture.pixels.size());
  for (uint32_t i = 0; i < picture.pixels.size(); ++i) {
    Checkpoint();
    if (picture.pixels[i] == centers.pixels[i]) continue;
    const int apart = Apart(picture.pixels[i], centers.pixels[i]);
    if (apart <= tolerances.color_levels) continue;
    if (stop.stop_requested()) return wrong;
    // In a hurry, a pixel is taken to be wrong if those to its left and above it are not right.
    const bool hurry = wrong.size() > plainly_wrong;
    const bool amid_faults = hurry && i >= width && faulty[i - 1] && faulty[i - width];
    const Match match = amid_faults ? Match::kWrong : judge.Judge(picture.PixelOf(i), hurry);
    faulty[i] = match == Match::kWrong || match == Match::kStray;
    if (faulty[i]) (match == Match::kWrong ? wrong : strays).push_back(i);
    if (match == Match::kCrossed) crossed.push_back(i);
    if (match == Match::kUnseen) unseen.push_back(i);
    inexact += apart > tolerances.ClearLevels() ? 1 : 0;
  }
  const ptrdiff_t in_order = std::ssize(wrong);
  if (strays.size() > MostStrays(inexact) || wrong.size() > plainly_wrong)
    wrong.insert(wrong.end(), strays.begin(), strays.end());

  AddUnexcused(drawing, crossed, unseen, submission, tolerances, wrong);
  AddFaultsOfLines(judge.lines, drawing.geometry().lines, picture, stop, wrong);
  std::sort(wrong.begin() + in_order, wrong.end(), kLessWithCheckpoint);
  std::ranges::inplace_merge(wrong, wrong.begin() + in_order);
  wrong.erase(std::unique(wrong.begin(), wrong.end()), wrong.end());
  return wrong;
}

}  // namespace frustum::grade
