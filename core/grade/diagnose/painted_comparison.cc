#include "core/grade/diagnose/painted_comparison.h"

#include "core/grade/diagnose/probes.h"
#include "core/grade/diagnose/suspects.h"
#include "core/grade/judge/anti_aliasing.h"
#include "core/grade/judge/blank.h"
#include "core/grade/judge/outlines.h"
#include "core/grade/judge/spot_check.h"
#include "core/grade/judge/wrong_pixels.h"
#include "core/grade/simulate/painting.h"
#include "core/grade/simulate/sample_faces.h"
#include "system/precondition.h"

namespace frustum::grade {
namespace {

// Outlines count as right with one wrong pixel for every so many that they have. Half a pixel's
// shift spoils about one in six.
constexpr size_t kOutlinePixelsPerWrong = 50;
// So many pixels of the outlines are tried for each mistake, before any is judged in full.
constexpr size_t kOutlineProbes = 400;

// The verdict for a student who samples where the scene states, if the instructor does not, and if
// that verdict is better than a failure for wrong pixels.
std::optional<PictureVerdict> PassAsSceneStates(const Examiner& examiner,
                                                const Submission& submission,
                                                const std::stop_token& stop) {
  const Exercise& exercise = examiner.exercise();
  if (exercise.sample_offset == SampleOffset()) return std::nullopt;
  const Tolerances tolerances =
      WithShareAsPixels(examiner.tolerances(), submission.picture, exercise.painting->picture());
  const Drawing drawing = examiner.Draw({}).WithSampling({.as_scene_states = true});
  if (!PassesSpotCheck(drawing, ChooseProbes(submission), submission, tolerances))
    return std::nullopt;
  std::vector<uint32_t> wrong =
      WrongPixels(drawing, SampleFaces(drawing), submission, tolerances, stop);
  if (wrong.size() > tolerances.wrong_pixels) return std::nullopt;
  return Score(submission, std::move(wrong), tolerances);
}

// Compares a submission's outlines with those of drawings.
class OutlineFit {
 public:
  OutlineFit(const Examiner& examiner, const Submission& submission)
      : examiner_(examiner), submission_(submission), outline_(PixelsOnOutlines(submission)) {}

  // Whether few of some wrong pixels are wrong in their outline.
  bool IsRightAmong(const Drawing& drawing, std::span<const uint32_t> wrong) const {
    const auto count = static_cast<size_t>(std::ranges::count_if(wrong, [&](uint32_t index) {
      return IsWrongAt(submission_.picture.PixelOf(index), drawing);
    }));
    return kOutlinePixelsPerWrong * count <= outline_.size();
  }

  // The single mistakes that make the outlines right, with the pixels that each leaves wrong.
  std::vector<Explanation> Explanations(const std::stop_token& stop) const {
    constexpr size_t kMostJudged = 4;  // In full, which takes as long as a verdict.
    std::vector<std::pair<size_t, Combination>> ranked;
    const size_t probes = std::min(outline_.size(), kOutlineProbes);
    for (const Slip slip : SlipsInPictures(examiner_.exercise())) {
      const Combination combination = Combination().With(slip);
      const Drawing drawing = examiner_.Draw(combination);
      size_t misses = 0;
      for (size_t i = 0; i < probes && kOutlinePixelsPerWrong * misses <= probes; ++i)
        misses += IsWrongAt(outline_[i * outline_.size() / probes], drawing) ? 1 : 0;
      if (kOutlinePixelsPerWrong * misses <= probes) ranked.emplace_back(misses, combination);
    }
    std::ranges::sort(ranked);
    ranked.resize(std::min(ranked.size(), kMostJudged));
    std::vector<Explanation> found;
    for (const auto& [misses, combination] : ranked) {
      if (misses > ranked[0].first ||
          std::ranges::count(found, combination.Mistakes(), &Explanation::mistakes) != 0)
        continue;
      const std::shared_ptr<const Rendering> rendering = examiner_.Render(combination);
      const std::vector<uint32_t> wrong = WrongPixels(rendering->drawing, rendering->centers,
                                                      submission_, examiner_.tolerances(), stop);
      if (IsRightAmong(rendering->drawing, wrong))
        found.push_back({combination.Mistakes(), wrong.size(), /*partial=*/true});
    }
    SortTies(found);
    return found;
  }

 private:
  bool IsWrongAt(Pixel pixel, const Drawing& drawing) const {
    return IsOutlineWrongAt(pixel, drawing, submission_, examiner_.tolerances());
  }

  const Examiner& examiner_;
  const Submission& submission_;
  const std::vector<Pixel> outline_;
};

// The mean distance in levels between a submission and the likeliest colours with some mistakes, in
// whichever of their forms come nearest.
double DistanceWith(const std::vector<const Mistake*>& mistakes, const Examiner& examiner,
                    const Submission& submission) {
  constexpr int kGridSide = 40;      // The pixels that are compared, along a side of what is drawn.
  constexpr size_t kMostForms = 32;  // The commonest come first.
  std::vector<Combination> forms = {{}};
  for (const Mistake* mistake : mistakes) {
    std::vector<Combination> longer;
    for (const Combination& start : forms) {
      for (int form = 0; form < std::ssize(mistake->forms) && longer.size() < kMostForms; ++form)
        longer.push_back(start.With({mistake, form}));
    }
    forms = std::move(longer);
  }
  const PixelRect& area = submission.foreground;
  const auto distance = [&](const Combination& combination) {
    const Drawing drawing = examiner.Draw(combination);
    double sum = 0;
    for (int i = 0; i < kGridSide * kGridSide; ++i) {
      const Pixel pixel = {area.left + i % kGridSide * area.Width() / kGridSide,
                           area.top + i / kGridSide * area.Height() / kGridSide};
      sum += Apart(submission.picture.At(pixel.x, pixel.y), drawing.ColorAt(drawing.SpotOf(pixel)));
    }
    return sum / (kGridSide * kGridSide);
  };
  double least = distance(forms[0]);
  for (size_t i = 1; i < forms.size(); ++i) least = std::min(least, distance(forms[i]));
  return least;
}

// Explanations that uncover unseen surfaces can all fit, since those may have any colour. This
// keeps the ones whose guesses at these colours come nearest.
void KeepLikeliest(const Examiner& examiner, const Submission& submission,
                   std::vector<Explanation>& explanations) {
  // As near is within this ratio and so many levels more. By trial.
  constexpr double kAsNearRatio = 1.2;
  constexpr double kAsNearLevels = 0.25;
  if (explanations.size() < 2 || submission.foreground.Empty()) return;
  std::vector<double> distances(explanations.size());
  for (size_t i = 0; i < distances.size(); ++i)
    distances[i] = DistanceWith(explanations[i].mistakes, examiner, submission);
  const double most = kAsNearRatio * std::ranges::min(distances) + kAsNearLevels;
  std::vector<Explanation> kept;
  for (size_t i = 0; i < distances.size(); ++i) {
    if (distances[i] <= most) kept.push_back(std::move(explanations[i]));
  }
  explanations = std::move(kept);
}

// Says that the shading is wrong, and in which direction if there is a clear one.
std::string ShadingInWords(const Picture& right, const Picture& submitted,
                           std::span<const uint32_t> wrong) {
  // A direction is clear if the changes in it outweigh the others by this factor. A policy.
  constexpr double kClearMajority = 9;
  double brighter = 0;
  double darker = 0;
  for (const uint32_t index : wrong) {
    Checkpoint();
    const double change =
        Brightness(LevelsOf(submitted.pixels[index]) - LevelsOf(right.pixels[index]));
    (change > 0 ? brighter : darker) += std::abs(change);
  }
  std::string sentence = "The outlines are right, but the shading inside them is wrong at " +
                         std::to_string(wrong.size()) + " pixels";
  if (std::max(brighter, darker) > kClearMajority * std::min(brighter, darker))
    sentence += brighter > darker ? ": it is too bright there" : ": it is too dark there";
  return sentence + ".";
}

PictureComparison JudgeAndExplain(const Examiner& examiner, const Submission& submission,
                                  const std::stop_token& stop) {
  const Picture& reference = examiner.exercise().painting->picture();
  const Tolerances& tolerances = examiner.tolerances();
  if (submission.picture.pixels == reference.pixels) return {Score(submission, {}, tolerances)};
  if (std::optional<PictureVerdict> verdict = PassAsSceneStates(examiner, submission, stop))
    return {*std::move(verdict)};

  // Paint is slower to judge than a scene's own colours, so a detailed scene gets one round fewer.
  constexpr size_t kPrimitivesOfADetailedScene = 1000;
  const bool detailed = examiner.exercise().scene.PrimitiveCount() >= kPrimitivesOfADetailedScene;
  const size_t most_mistakes = Combination::kMaxSize - (detailed ? 1 : 0);
  PictureComparison result = Compare(examiner, submission, stop, most_mistakes);
  KeepLikeliest(examiner, submission, result.explanations);
  const Drawing right = examiner.Draw({});
  if (result.passed || result.wrong.size() <= tolerances.wrong_pixels ||
      !result.explanations.empty() || !right.geometry().lines.empty() ||
      IsBlank(submission.picture, reference))
    return result;

  const OutlineFit outlines(examiner, submission);
  if (outlines.IsRightAmong(right, result.wrong)) {
    result.observations.insert(result.observations.begin(),
                               ShadingInWords(reference, submission.picture, result.wrong));
    return result;
  }
  result.explanations = outlines.Explanations(stop);
  if (!result.explanations.empty())
    result.observations = {
        "Only the outlines are explained. The shading inside them is wrong too."};
  return result;
}

}  // namespace

PictureComparison ComparePainted(const Examiner& examiner, const Submission& submission,
                                 const std::stop_token& stop) {
  const Painting* painting = examiner.exercise().painting.get();
  FRUSTUM_REQUIRE(painting != nullptr);
  if (!submission.blends_edges || submission.lossy() || painting->blends_edges() ||
      BlendsMoreEdges(submission.picture, painting->picture(), submission.background))
    return JudgeAndExplain(examiner, submission, stop);
  Submission aliased = submission;
  aliased.blends_edges = false;
  return JudgeAndExplain(examiner, aliased, stop);
}

}  // namespace frustum::grade
