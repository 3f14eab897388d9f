#include "core/grade/diagnose/partial_search.h"

#include <map>

#include "core/grade/diagnose/judging_budget.h"
#include "core/grade/judge/blank.h"
#include "core/grade/judge/pixel_judge.h"
#include "core/grade/judge/wrong_pixels.h"
#include "core/work/checkpoint.h"

namespace frustum::grade {
namespace {

// The mistakes together may leave at most this fraction of the wrong pixels: they must explain
// most.
constexpr double kMostLeftByAll = 0.5;
// They may leave at most this fraction of the pixels that the student drew. Otherwise a mistake
// that only removes triangles would explain any picture that is too small or in the wrong place.
constexpr double kMostLeftOfDrawn = 0.25;
// Each must leave at most this fraction of what the others leave, mend so many pixels, and mend one
// in so many of all that were wrong. A mistake that does less may only be explaining chance.
constexpr double kMostLeftByEach = 0.6;
constexpr size_t kFewestMended = 20;
constexpr size_t kMostWrongPerMended = 500;
// Of the pixels that a mistake changes, this fraction must become right. A guess gets about half.
constexpr double kLeastChangesConfirmed = 0.8;
// Of the edges that it adds, this fraction must have both sides right. A second fault that moves
// them by half a pixel leaves about half, and one that moves them by a whole pixel leaves none.
constexpr double kLeastEdgesConfirmed = 0.4;
// A sample of the wrong pixels may overstate the fraction that is left by this: three standard
// deviations, at the size that StillWrong takes.
constexpr double kErrorOfASample = 0.1;
// Explanations tie if the pixels that they leave are within this ratio.
constexpr double kTyingRatio = 1.05;

// How many of some predictions have come true.
struct Predictions {
  void Add(bool came_true) {
    ++made;
    confirmed += came_true ? 1 : 0;
  }
  bool Reach(double fraction) const { return confirmed >= fraction * made; }

  double made = 0, confirmed = 0;
};

class PartialSearch {
 public:
  // `wrong` pixels are wrong without any mistake.
  PartialSearch(const Examiner& examiner, const Submission& submission, size_t wrong,
                const std::stop_token& stop)
      : examiner_(examiner),
        submission_(submission),
        fewest_mended_(std::max(kFewestMended, wrong / kMostWrongPerMended)),
        stop_(stop) {}

  size_t CountWrong(const Combination& combination) {
    const auto [entry, is_new] = counts_.try_emplace(combination);
    if (is_new) entry->second = WrongWith(combination).size();
    return entry->second;
  }

  std::vector<uint32_t> WrongWith(const Combination& combination) const {
    const std::shared_ptr<const Rendering> rendering = examiner_.Render(combination);
    return WrongPixels(rendering->drawing, rendering->centers, submission_, examiner_.tolerances(),
                       stop_);
  }

  // A drawing of nothing is near to any picture that draws little.
  bool DrawsNothing(const Combination& combination) const {
    return IsBlank(examiner_.PictureWith(combination), examiner_.PictureWith({}));
  }

  // Whether a combination leaves clearly fewer pixels wrong than a smaller one.
  bool GainsOn(const Combination& fewer, const Combination& combination) {
    const size_t left = CountWrong(combination);
    const size_t before = CountWrong(fewer);
    return left + fewest_mended_ <= before &&
           static_cast<double>(left) <= kMostLeftByEach * static_cast<double>(before);
  }

  // Whether the submission has evidence of each of the mistakes, beside the others.
  bool Supports(const Combination& combination) {
    const auto is_needed = [&](Slip slip) {
      return GainsOn(combination.Without(slip), combination);
    };
    if (!std::ranges::all_of(combination.slips(), is_needed) || DrawsNothing(combination))
      return false;
    std::vector<bool> is_wrong(submission_.picture.pixels.size());
    for (const uint32_t index : WrongWith(combination)) is_wrong[index] = true;
    const Picture with = examiner_.PictureWith(combination);
    return std::ranges::all_of(combination.slips(), [&](Slip slip) {
      return PredictsRightly(with, examiner_.PictureWith(combination.Without(slip)), is_wrong);
    });
  }

 private:
  // `with` and `without` are the pictures with and without one mistake. `is_wrong` says which
  // pixels of the submission are wrong with it.
  bool PredictsRightly(const Picture& with, const Picture& without,
                       const std::vector<bool>& is_wrong) const {
    const Tolerances& tolerances = examiner_.tolerances();
    const auto is_edge = [&](const Picture& picture, size_t a, size_t b) {
      return Apart(picture.pixels[a], picture.pixels[b]) > tolerances.ClearLevels();
    };
    const auto width = static_cast<size_t>(with.width);
    Predictions changes;
    Predictions edges;
    for (size_t i = 0; i < with.pixels.size(); ++i) {
      Checkpoint();
      if (Apart(with.pixels[i], without.pixels[i]) > tolerances.color_levels)
        changes.Add(!is_wrong[i]);
      if (i < width || i % width == 0) continue;
      for (const size_t beside : {i - 1, i - width}) {
        if (is_edge(with, i, beside) && !is_edge(without, i, beside))
          edges.Add(!is_wrong[i] && !is_wrong[beside]);
      }
    }
    return changes.Reach(kLeastChangesConfirmed) && edges.Reach(kLeastEdgesConfirmed);
  }

  const Examiner& examiner_;
  const Submission& submission_;
  const size_t fewest_mended_;
  const std::stop_token& stop_;
  std::map<Combination, size_t> counts_;  // Of wrong pixels.
};

// A mistake that is only tolerated predicts nothing, and two zooms come near almost any other.
bool CanBeProved(const Combination& combination) {
  const std::vector<const Mistake*> mistakes = combination.Mistakes();
  return std::ranges::none_of(mistakes, &Mistake::only_tolerated) &&
         std::ranges::count_if(mistakes, &Mistake::zooms) <= 1;
}

// Estimates from a sample how many of the pixels `wrong` are still wrong in a drawing. Gaps in
// lines are not counted.
double StillWrong(const Drawing& drawing, const Submission& submission,
                  std::span<const uint32_t> wrong, const Tolerances& tolerances) {
  constexpr size_t kSamples = 200;
  const PixelJudge judge(drawing, nullptr, submission, tolerances);
  const size_t stride = 1 + wrong.size() / kSamples;
  size_t count = 0;
  for (size_t i = 0; i < wrong.size(); i += stride)
    count += judge.Judge(submission.picture.PixelOf(wrong[i])) == Match::kWrong ? stride : 0;
  return static_cast<double>(count);
}

}  // namespace

PartialDiagnosis SearchPartial(const Examiner& examiner, const Submission& submission,
                               std::span<const uint32_t> wrong, std::span<const Combination> leads,
                               const std::stop_token& stop) {
  PartialSearch search(examiner, submission, wrong.size(), stop);
  const double most_left =
      std::min(kMostLeftByAll * static_cast<double>(wrong.size()),
               kMostLeftOfDrawn * static_cast<double>(submission.foreground_pixels));
  std::vector<std::pair<size_t, const Combination*>> by_remaining;
  JudgingBudget budget(examiner.Draw({}), submission);
  for (const Combination& lead : leads) {
    if (stop.stop_requested()) return {};
    if (!CanBeProved(lead)) continue;
    const Drawing drawing = examiner.Draw(lead);
    if (StillWrong(drawing, submission, wrong, examiner.tolerances()) >
            most_left + kErrorOfASample * static_cast<double>(wrong.size()) ||
        !budget.Spend(drawing))
      continue;
    const size_t left = search.CountWrong(lead);
    if (static_cast<double>(left) <= most_left) by_remaining.emplace_back(left, &lead);
  }
  std::ranges::sort(by_remaining);

  PartialDiagnosis found;
  std::map<std::vector<const Mistake*>, const Combination*> forms;  // Of each explanation.
  for (const auto& [left, lead] : by_remaining) {
    if (stop.stop_requested()) return {};
    if (!forms.empty() && static_cast<double>(left) >
                              kTyingRatio * static_cast<double>(found.explanations[0].remaining))
      break;
    if (forms.contains(lead->Mistakes()) || !search.Supports(*lead)) continue;
    // Two mistakes can undo each other, as two mirrors do. Each then seems to be needed, and only a
    // smaller lead that is as good shows that neither is.
    const auto is_as_good = [&, more = lead](const auto& other) {
      return other.second->size() < more->size() && !search.GainsOn(*other.second, *more);
    };
    if (std::ranges::any_of(by_remaining, is_as_good)) continue;
    forms[lead->Mistakes()] = lead;
    found.explanations.push_back({lead->Mistakes(), left, /*partial=*/true});
  }
  if (forms.empty()) return found;
  SortTies(found.explanations);
  found.combination = *forms[found.explanations[0].mistakes];
  found.remaining = search.WrongWith(found.combination);
  return found;
}

}  // namespace frustum::grade
