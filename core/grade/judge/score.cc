#include "core/grade/judge/score.h"

#include "core/grade/judge/blank.h"
#include "core/work/checkpoint.h"
#include "system/precondition.h"

namespace frustum::grade {
namespace {

// The score of a picture that is right but for the anti-aliasing that was required. A policy.
constexpr double kScoreWithoutAntiAliasing = 0.5;
// Keeps a picture that fails from being rounded up to full marks.
constexpr double kBestFailingScore = 0.99;
// A pixel shows something if it is more than so many levels from the background. By trial.
constexpr int kVisibleLevels = 8;

// Counts only the pixels that are wrong or show something, so that an empty background earns
// nothing.
double FractionRight(const Submission& submission, const std::vector<uint32_t>& wrong) {
  const std::vector<Rgba8>& pixels = submission.picture.pixels;
  size_t counted = wrong.size();
  auto next_wrong = wrong.begin();
  for (uint32_t i = 0; i < pixels.size(); ++i) {
    Checkpoint();
    if (next_wrong != wrong.end() && *next_wrong == i) {
      ++next_wrong;
    } else if (pixels[i] != submission.background &&
               Apart(pixels[i], submission.background) > kVisibleLevels) {
      ++counted;
    }
  }
  // The walk above meets every index only if they rise and are in the picture.
  FRUSTUM_REQUIRE(next_wrong == wrong.end());
  return 1 - static_cast<double>(wrong.size()) / static_cast<double>(counted);
}

}  // namespace

Tolerances WithShareAsPixels(Tolerances tolerances, const Picture& submitted,
                             const Picture& right) {
  // In pixels. Without it, 0.29 of 100 pixels would round down to 28.
  constexpr double kRounding = 1e-6;
  const auto by_share = static_cast<size_t>(
      tolerances.wrong_share * static_cast<double>(submitted.pixels.size()) + kRounding);
  if (by_share > tolerances.wrong_pixels && !IsBlank(submitted, right))
    tolerances.wrong_pixels = by_share;
  return tolerances;
}

PictureVerdict Score(const Submission& submission, std::vector<uint32_t> wrong,
                     const Tolerances& tolerances) {
  PictureVerdict verdict = {.wrong = std::move(wrong)};
  const bool lacks_blends =
      tolerances.anti_aliasing == AntiAliasing::kRequired && !submission.blends_edges;
  if (lacks_blends)
    verdict.observations.emplace_back(
        "The edges are not anti-aliased, and the task asks for that.");
  if (verdict.wrong.size() <= tolerances.wrong_pixels) {
    verdict.passed = !lacks_blends;
    verdict.score = lacks_blends ? kScoreWithoutAntiAliasing : 1;
    return verdict;
  }
  if (tolerances.anti_aliasing == AntiAliasing::kForbidden && submission.blends_edges) {
    verdict.observations.emplace_back(
        "The edges seem to be anti-aliased, and the task does not allow that.");
  }
  if (!submission.one_color)
    verdict.score = std::min(kBestFailingScore, FractionRight(submission, verdict.wrong));
  return verdict;
}

}  // namespace frustum::grade
