#include "tests/support/diagnosis_trials.h"

#include <fmt/format.h>

#include <algorithm>

#include "tests/support/mesa.h"

namespace frustum::test {
namespace {

bool IsWireframe(const v1::RenderRequest& request) {
  return request.options().polygon_mode() == v1::POLYGON_MODE_WIREFRAME;
}

v1::CompareImageRequest Submitted(const v1::RenderRequest& request, const Picture& picture) {
  auto submitted = SameFields<v1::CompareImageRequest>(request);
  *submitted.mutable_submission() = RawImage(picture);
  return submitted;
}

void Count(bool hit, const std::string& where, const StudentStyle& style,
           const v1::Comparison& result, Tally& tally) {
  ++tally.trials;
  tally.hits += hit ? 1 : 0;
  if (hit) return;
  std::string found;
  for (const v1::Explanation& explanation : result.explanations())
    found += fmt::format(" [{}]", fmt::join(explanation.mistakes(), " "));
  tally.misses.push_back(fmt::format("{}, {} samples: [{}] gave {} wrong pixels and{}", where,
                                     style.samples_per_side * style.samples_per_side,
                                     fmt::join(style.mistakes, " "), result.wrong_pixels(),
                                     found.empty() ? " nothing" : found));
}

}  // namespace

void DiagnosisTrials::TryScene(uint64_t seed) {
  constexpr std::array<int, 4> kTrialsBySize = {0, 16, 10, 4};
  Random random(seed);
  const int width = random.Between(260, 400);
  const v1::RenderRequest request = RandomExercise(random, width, random.Between(170, 250));
  const std::string where =
      fmt::format("seed {}{}", seed, IsWireframe(request) ? " wireframe" : "");
  for (int i = 0; i < 5; ++i) {
    const StudentStyle style = RandomStyle(random);
    const bool by_mesa = i == 0 && !IsWireframe(request);
    const v1::Comparison result = judge_(
        Submitted(request, by_mesa ? RenderWithMesa(request) : DrawAsStudent(request, style)));
    Count(result.verdict() == v1::VERDICT_PASS, where + (by_mesa ? " by Mesa" : ""), style, result,
          right_passes);
  }
  for (size_t size = 1; size <= 3; ++size) {
    for (int i = 0; i < kTrialsBySize[size]; ++i) {
      StudentStyle style = RandomStyle(random);
      while (style.mistakes.size() < size)
        style.mistakes.insert(
            catalogue_[random.Between(0, static_cast<int>(catalogue_.size()) - 1)]);
      TryMistakes(request, style, where);
    }
  }
  for (int i = 0; i < 4; ++i) {
    StudentStyle style = RandomStyle(random);
    const Picture right = DrawAsStudent(request, style);
    style.mistakes = {kOtherErrors[random.Between(0, static_cast<int>(kOtherErrors.size()) - 1)]};
    const Picture picture = DrawAsStudent(request, style);
    if (!LookDifferent(picture, right, IsWireframe(request))) continue;
    const v1::Comparison result = judge_(Submitted(request, picture));
    Count(result.verdict() == v1::VERDICT_FAIL, where, style, result, wrong_fails);
    Count(result.explanations().empty(), where, style, result, others_undiagnosed);
  }
}

// Counts only if each of the mistakes can be seen beside the others.
void DiagnosisTrials::TryMistakes(const v1::RenderRequest& request, StudentStyle style,
                                  const std::string& where) {
  const Picture picture = DrawAsStudent(request, style);
  const auto looks_the_same_with = [&](std::set<std::string> mistakes) {
    StudentStyle other = style;
    other.mistakes = std::move(mistakes);
    return !LookDifferent(picture, DrawAsStudent(request, other), IsWireframe(request));
  };
  for (const std::string& mistake : style.mistakes) {
    std::set<std::string> others = style.mistakes;
    others.erase(mistake);
    if (looks_the_same_with(others)) return;
  }
  if (style.mistakes.size() > 1 && looks_the_same_with({})) return;

  const v1::Comparison result = judge_(Submitted(request, picture));
  const bool hit =
      std::ranges::any_of(result.explanations(), [&](const v1::Explanation& explanation) {
        const std::set<std::string> found(explanation.mistakes().begin(),
                                          explanation.mistakes().end());
        return found == style.mistakes ||
               (found.size() < style.mistakes.size() && looks_the_same_with(found));
      });
  Count(result.verdict() == v1::VERDICT_FAIL, where, style, result, wrong_fails);
  if (result.blank()) {
    Count(result.explanations().empty(), where, style, result, blanks_undiagnosed);
    return;
  }
  Count(hit, where, style, result, named[style.mistakes.size()]);
  if (style.mistakes.size() > 1) return;
  Count(hit, where, style, result, singles_by_id[*style.mistakes.begin()]);
  explanations_of_singles += result.explanations_size();
}

}  // namespace frustum::test
