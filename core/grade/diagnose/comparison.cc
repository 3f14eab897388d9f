#include "core/grade/diagnose/comparison.h"

#include "core/grade/diagnose/exhaustive_search.h"
#include "core/grade/diagnose/guided_search.h"
#include "core/grade/diagnose/observations.h"
#include "core/grade/diagnose/partial_search.h"
#include "core/grade/diagnose/suspects.h"
#include "core/grade/diagnose/warp.h"
#include "core/grade/diagnose/whereabouts.h"
#include "core/grade/judge/blank.h"
#include "core/grade/judge/reference_picture.h"
#include "core/grade/judge/wrong_pixels.h"
#include "core/grade/simulate/imitation.h"
#include "core/work/checkpoint.h"
#include "system/precondition.h"

namespace frustum::grade {
namespace {

// Three mistakes that each scale the picture can be combined into almost any zoom, so a picture
// that they fit proves none of them.
bool IsCoincidence(const Explanation& explanation) {
  constexpr int kZoomsThatFitAnything = 3;
  return std::ranges::count_if(explanation.mistakes, &Mistake::zooms) >= kZoomsThatFitAnything;
}

// A wrong matrix can push almost any triangle to where a second mistake loses it. So a picture that
// only lacks triangles proves no such pair.
bool BlamesAMatrixAndMore(const Explanation& explanation) {
  return explanation.mistakes.size() > 1 &&
         std::ranges::count(explanation.mistakes, Mistake::Reach::kMatrix, &Mistake::reach) != 0;
}

// A mistake that zooms comes near any zoom of about its size. If the pixels that it leaves are
// mended by a zoom of the right picture or of its own, they are no second fault: they refute it.
bool IsAnotherZoom(const Examiner& examiner, const PartialDiagnosis& partial,
                   const Submission& submission) {
  const auto warp_fits = [&](const Combination& combination) {
    const Submission drawn(examiner.PictureWith(combination), /*is_lossy=*/false,
                           examiner.Draw(combination).background());
    return FitWarp(drawn, submission, partial.remaining).has_value();
  };
  const bool zooms =
      std::ranges::any_of(partial.combination.Mistakes(), &Mistake::zooms) ||
      partial.combination.ToHabits().screen.shrunk_about != ScreenHabits::ShrunkAbout::kNothing;
  return zooms && (warp_fits({}) || warp_fits(partial.combination));
}

// An exercise may have two right pictures. This is the one that the submitted picture is nearer to.
std::shared_ptr<const Rendering> NearerAnswer(const Examiner& examiner, const Picture& picture) {
  std::shared_ptr<const Rendering> usual = examiner.Render({});
  if (!examiner.has_two_answers()) return usual;
  std::shared_ptr<const Rendering> other = examiner.Render(Combination().WithUnitNormalsFirst());
  int64_t lead_of_other = 0;
  for (size_t i = 0; i < picture.pixels.size(); ++i) {
    Checkpoint();
    const Rgba8 a = usual->centers.pixels[i];
    const Rgba8 b = other->centers.pixels[i];
    if (a != b) lead_of_other += Apart(picture.pixels[i], a) - Apart(picture.pixels[i], b);
  }
  return lead_of_other > 0 ? other : usual;
}

void AddSentences(std::vector<std::string> sentences, PictureComparison& result) {
  std::ranges::move(sentences, std::back_inserter(result.observations));
}

// Says how a submission differs from a drawing, in which the pixels `wrong` are wrong.
std::vector<std::string> ObserveAgainst(const Drawing& drawing, const Submission& submission,
                                        std::span<const uint32_t> wrong,
                                        const Tolerances& tolerances) {
  const Submission expected(Imitate(drawing), /*is_lossy=*/false, drawing.background());
  return Observe(expected, submission, wrong,
                 [&] { return Whereabouts(drawing, submission, wrong, tolerances); });
}

std::string RestInWords(size_t remaining) {
  return "Apart from the mistakes that are named, " + std::to_string(remaining) +
         " pixels are wrong.";
}

}  // namespace

PictureComparison Compare(const Examiner& examiner, const Submission& submission,
                          const std::stop_token& stop, size_t most_mistakes) {
  FRUSTUM_REQUIRE(submission.picture.width == examiner.exercise().options.width &&
                  submission.picture.height == examiner.exercise().options.height);
  const std::shared_ptr<const Rendering> right = NearerAnswer(examiner, submission.picture);
  const Tolerances tolerances =
      WithShareAsPixels(examiner.tolerances(), submission.picture, right->centers);
  PictureComparison result = {
      Score(submission, WrongPixels(right->drawing, right->centers, submission, tolerances, stop),
            tolerances)};
  if (result.wrong.size() <= tolerances.wrong_pixels) return result;

  PartialDiagnosis partial;
  // Countless mistakes draw nothing at all, so a blank picture is evidence of none.
  if (!IsBlank(submission.picture, right->centers)) {
    Findings findings = SearchGuided(examiner, submission, result.wrong, stop, most_mistakes);
    if (findings.explanations.empty()) {
      // A mistake that loses some of the missing triangles, and not all, does so by chance.
      if (!OnlyLacksTriangles(right->drawing, submission, result.wrong, tolerances))
        partial = SearchPartial(examiner, submission, result.wrong, findings.leads, stop);
      if (IsAnotherZoom(examiner, partial, submission)) partial = {};
    } else if (std::ranges::none_of(findings.explanations, IsCoincidence)) {
      result.explanations = std::move(findings.explanations);
      if (std::ranges::any_of(result.explanations, BlamesAMatrixAndMore) &&
          OnlyLacksTriangles(right->drawing, submission, result.wrong, tolerances))
        std::erase_if(result.explanations, BlamesAMatrixAndMore);
    }
  }
  if (stop.stop_requested()) return result;
  if (!partial.explanations.empty()) {
    result.explanations = std::move(partial.explanations);
    result.observations.push_back(RestInWords(partial.remaining.size()));
    AddSentences(ObserveAgainst(examiner.Draw(partial.combination), submission, partial.remaining,
                                tolerances),
                 result);
  } else if (result.explanations.empty()) {
    AddSentences(ObserveAgainst(right->drawing, submission, result.wrong, tolerances), result);
  }
  return result;
}

PictureComparison Compare(const Submission& reference, const Submission& submission,
                          const Tolerances& tolerances) {
  const Tolerances to_pass = WithShareAsPixels(tolerances, submission.picture, reference.picture);
  PictureComparison result = {
      Score(submission, PixelsUnlike(reference, {}, submission, tolerances), to_pass)};
  if (result.wrong.size() <= to_pass.wrong_pixels) return result;

  const size_t allowed = tolerances.wrong_pixels;
  const auto fit = [&](const Habits& habits) {
    const size_t wrong = PixelsUnlike(reference, habits, submission, tolerances, allowed).size();
    return wrong <= allowed ? std::optional(wrong) : std::nullopt;
  };
  if (!IsBlank(submission.picture, reference.picture))
    result.explanations = SearchExhaustively(RetouchableSlips(), Combination::kMaxSize, fit);
  if (result.explanations.empty())
    AddSentences(Observe(reference, submission, result.wrong), result);
  return result;
}

}  // namespace frustum::grade
