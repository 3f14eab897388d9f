#include "core/grade/diagnose/reveal.h"

#include <tbb/parallel_for.h>

#include "core/grade/diagnose/comparison.h"
#include "core/grade/diagnose/suspects.h"
#include "core/grade/judge/score.h"
#include "core/grade/judge/wrong_pixels.h"
#include "core/grade/simulate/catalogue.h"
#include "core/grade/simulate/imitation.h"

namespace frustum::grade {
namespace {

// The explanations must be of one mistake each.
Revealed WithLookAlikes(const Mistake* mistake, const std::vector<Explanation>& explanations) {
  Revealed revealed = {mistake};
  for (const Explanation& explanation : explanations) {
    if (!explanation.partial && explanation.mistakes[0] != mistake)
      revealed.looks_like.push_back(explanation.mistakes[0]);
  }
  return revealed;
}

// What a student with one slip hands in.
Submission SubmissionWith(const Examiner& examiner, Slip slip) {
  return {Imitate(examiner.Draw(Combination().With(slip))), /*is_lossy=*/false,
          examiner.Draw({}).background()};
}

}  // namespace

std::optional<Slip> TellingForm(const Examiner& examiner, const Mistake& mistake) {
  const std::shared_ptr<const Rendering> right = examiner.Render({});
  for (const Slip slip : SlipsInPictures(examiner.exercise())) {
    if (slip.mistake != &mistake) continue;
    const Submission submission = SubmissionWith(examiner, slip);
    const Tolerances tolerances =
        WithShareAsPixels(examiner.tolerances(), submission.picture, right->centers);
    const size_t wrong = WrongPixels(right->drawing, right->centers, submission, tolerances).size();
    if (wrong > tolerances.wrong_pixels) return slip;
  }
  return std::nullopt;
}

std::vector<Revealed> RevealedByPicture(const Examiner& examiner, const std::stop_token& stop) {
  std::vector<Revealed> all(Catalogue().size());
  tbb::parallel_for(size_t{0}, all.size(), [&](size_t i) {
    if (stop.stop_requested()) return;
    if (const std::optional<Slip> slip = TellingForm(examiner, Catalogue()[i])) {
      all[i] = WithLookAlikes(slip->mistake, Compare(examiner, SubmissionWith(examiner, *slip),
                                                     stop, /*most_mistakes=*/1)
                                                 .explanations);
    }
  });
  std::erase_if(all, [](const Revealed& revealed) { return revealed.mistake == nullptr; });
  return all;
}

std::vector<Revealed> RevealedByNumbers(const Examiner& examiner, NumberStage stage,
                                        std::optional<int> node, const std::stop_token& stop) {
  const Exercise& exercise = examiner.exercise();
  std::vector<Revealed> all;
  for (const Slip slip : SlipsInNumbers(exercise)) {
    const bool already_revealed = !all.empty() && all.back().mistake == slip.mistake;
    if (stop.stop_requested() || already_revealed) continue;
    const NumberSet printed = NumbersOf(exercise, HabitsWith(slip), stage, node);
    const NumberComparison result =
        Compare(exercise, examiner.tolerances(), {printed}, stop, /*most_mistakes=*/1);
    if (!result.passed) all.push_back(WithLookAlikes(slip.mistake, result.explanations));
  }
  return all;
}

}  // namespace frustum::grade
