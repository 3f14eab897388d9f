#include "server/jobs/grade_job.h"

#include <tbb/task_arena.h>

#include "core/grade/diagnose/painted_comparison.h"
#include "core/grade/diagnose/reveal.h"
#include "core/grade/judge/blank.h"
#include "core/grade/judge/difference_picture.h"
#include "core/grade/judge/reduced_picture.h"
#include "core/grade/simulate/catalogue.h"
#include "core/grade/simulate/imitation.h"
#include "core/grade/simulate/painting.h"
#include "frustum/contract.h"
#include "server/mapping/asset.h"
#include "server/mapping/exercise.h"
#include "server/mapping/picture.h"

namespace frustum::server {
namespace {

// An estimate of what judging one picture needs beside the examiner's caches: trial drawings, lists
// of wrong pixels, and geometry that is not kept.
size_t BytesOfTrial(const grade::Exercise& exercise) {
  constexpr size_t kBytesPerPixel = 32;
  constexpr size_t kBytesPerPrimitive = 8 * sizeof(grade::Face);
  return kBytesPerPixel * exercise.options.WindowOrImage().Area() +
         kBytesPerPrimitive * exercise.scene.PrimitiveCount();
}

// Checks the request, and finds or makes the examiner of its test.
template <class Request>
std::shared_ptr<const grade::Examiner> ExaminerFor(const Request& request, JobContext& context) {
  v1::CheckTestRequest test;
  *test.mutable_scene() = request.scene();
  *test.mutable_camera() = request.camera();
  *test.mutable_options() = request.options();
  if constexpr (requires { request.tolerances(); })
    *test.mutable_tolerances() = request.tolerances();
  if constexpr (requires { request.convention(); }) test.set_convention(request.convention());
  const v1::Image* reference = nullptr;
  if constexpr (requires { request.reference(); })
    reference = request.has_reference() ? &request.reference() : nullptr;
  std::string key = "examiner:" + AssetName(test.SerializeAsString(), Checkpoint);
  if (reference != nullptr) key += ":" + AssetName(reference->SerializeAsString(), Checkpoint);
  auto examiner = context.FindOrDerive<grade::Examiner>(key, [&] {
    grade::Exercise made = ToExercise(test, context, reference != nullptr);
    if (reference != nullptr) made = WithReference(std::move(made), *reference, context);
    return std::make_shared<const grade::Examiner>(std::move(made),
                                                   ToTolerances(test.tolerances()));
  });
  context.Hold(BytesOfTrial(examiner->exercise()));
  return examiner;
}

std::shared_ptr<const grade::Submission> ReferenceOf(const v1::CompareImageRequest& request,
                                                     JobContext& context) {
  constexpr uint32_t kLongestSide = 4096;
  return context.FindOrDerive<grade::Submission>(
      "reference:" + AssetName(request.reference().SerializeAsString(), Checkpoint), [&] {
        const DecodedImage image = ToPixels(request.reference(), kLongestSide, Field("reference"),
                                            context, {.as_shown = true});
        CheckFits(image, kLongestSide, Field("reference"), context.limits);
        return std::make_shared<const grade::Submission>(ToSubmission(image, std::nullopt));
      });
}

// `compare` takes a submission of the expected size.
template <class Compare>
v1::CompareImageResponse JudgeImage(const v1::CompareImageRequest& request,
                                    const grade::Picture& expected, grade::Levels background,
                                    JobContext& context, const Compare& compare) {
  v1::CompareImageResponse response;
  const DecodedImage image =
      ToPixels(request.submission(), std::max(expected.width, expected.height), Field("submission"),
               context, {.as_shown = true, .srgb = request.options().srgb()});
  if (std::cmp_not_equal(image.raw.width(), expected.width) ||
      std::cmp_not_equal(image.raw.height(), expected.height)) {
    v1::Comparison& comparison = *response.mutable_comparison();
    comparison.set_verdict(v1::VERDICT_FAIL);
    comparison.set_wrong_size(true);
    comparison.set_wrong_pixels(expected.pixels.size());
    comparison.add_observations(fmt::format("The picture is {} x {} pixels, and should be {} x {}.",
                                            image.raw.width(), image.raw.height(), expected.width,
                                            expected.height));
    return response;
  }
  CheckFits(image, Texture::kMaxSide, Field("submission"), context.limits);
  grade::Submission submission = ToSubmission(image, background);
  grade::PictureComparison result = compare(submission);
  const bool unexplained = result.explanations.empty() || result.explanations[0].partial;
  if (!result.passed && unexplained && MayBeQuantized(request.submission())) {
    submission = grade::Submission(std::move(submission.picture), /*is_lossy=*/true, background);
    result = compare(submission);
  }
  *response.mutable_comparison() = ToWire(result);
  response.mutable_comparison()->set_lossy(submission.lossy());
  if (!result.passed && grade::IsBlank(submission.picture, expected)) {
    response.mutable_comparison()->set_blank(true);
    response.mutable_comparison()->set_score(0);
  }
  if (!request.with_pictures()) return response;
  *response.mutable_submitted() = ToPng(submission.picture);
  constexpr int kThumbnailSide = 96;  // As CompareImageResponse promises.
  *response.mutable_thumbnail() = ToPng(grade::ReducedPicture(submission.picture, kThumbnailSide));
  if (!result.wrong.empty())
    *response.mutable_difference() =
        ToPng(grade::DifferencePicture(submission.picture, result.wrong));
  return response;
}

// Of the stages that have as many numbers: the one that passes, or else has the fewest mistakes.
// Where several are as good, the last in the pipeline.
grade::NumberComparison CompareAtBestStage(const grade::Examiner& examiner, v1::NumberSet wire,
                                           const std::stop_token& stop) {
  const Field field = Field("sets")[0];
  // Fewer than usual, since every stage is searched.
  constexpr size_t kMostMistakes = 2;
  for (size_t most_mistakes = 0; most_mistakes <= kMostMistakes; ++most_mistakes) {
    for (auto stage = grade::kNumberStages.rbegin(); stage != grade::kNumberStages.rend();
         ++stage) {
      wire.set_stage(ToWire(*stage));
      const grade::NumberSet set = ToNumberSet(wire, examiner.exercise(), field);
      grade::NumberComparison result =
          Compare(examiner.exercise(), examiner.tolerances(), {set}, stop, most_mistakes);
      if (result.passed)
        result.observations.push_back(
            fmt::format("The numbers are those of the {} stage.", grade::NameOf(set.stage)));
      if (result.passed || !result.explanations.empty()) return result;
    }
  }
  (field / "stage").Refuse("is missing, and the numbers fit no stage; say which they are of");
}

}  // namespace

v1::CompareImageResponse RunCompareImage(const v1::CompareImageRequest& request,
                                         JobContext& context) {
  const std::stop_token& stop = context.stop;
  if (request.has_reference() && !request.has_scene()) {
    const auto reference = ReferenceOf(request, context);
    return JudgeImage(request, reference->picture, grade::LevelsOf(reference->background), context,
                      [&](const grade::Submission& submission) {
                        return Compare(*reference, submission, ToTolerances(request.tolerances()));
                      });
  }
  const auto examiner = ExaminerFor(request, context);
  const auto right = examiner->Render({});
  const grade::Painting* painting = examiner->exercise().painting.get();
  return JudgeImage(request, painting != nullptr ? painting->picture() : right->centers,
                    right->drawing.background(), context, [&](const grade::Submission& submission) {
                      grade::PictureComparison result =
                          request.has_reference() ? ComparePainted(*examiner, submission, stop)
                                                  : Compare(*examiner, submission, stop);
                      ThrowIfStopped(stop);
                      return result;
                    });
}

v1::CompareNumbersResponse RunCompareNumbers(const v1::CompareNumbersRequest& request,
                                             JobContext& context) {
  const std::stop_token& stop = context.stop;
  constexpr int kMostSets = 4096;
  const auto examiner = ExaminerFor(request, context);
  if (request.sets().empty() || request.sets_size() > kMostSets)
    Field("sets").Refuse("must have from 1 to {} sets of numbers", kMostSets);
  v1::CompareNumbersResponse response;
  if (request.sets_size() == 1 && request.sets(0).stage() == v1::NUMBER_STAGE_UNSPECIFIED) {
    *response.mutable_comparison() = ToWire(CompareAtBestStage(*examiner, request.sets(0), stop));
  } else {
    std::vector<grade::NumberSet> sets(request.sets_size());
    for (int i = 0; i < request.sets_size(); ++i)
      sets[i] = ToNumberSet(request.sets(i), examiner->exercise(), Field("sets")[i]);
    *response.mutable_comparison() =
        ToWire(Compare(examiner->exercise(), examiner->tolerances(), std::move(sets), stop));
  }
  ThrowIfStopped(stop);
  return response;
}

v1::CheckTestResponse RunCheckTest(const v1::CheckTestRequest& request, JobContext& context) {
  const std::stop_token& stop = context.stop;
  const auto examiner = ExaminerFor(request, context);
  std::vector<grade::Revealed> all;
  if (request.has_numbers()) {
    const grade::NumberSet set =
        ToNumberSet(request.numbers(), examiner->exercise(), Field("numbers"));
    all = RevealedByNumbers(*examiner, set.stage, set.node, stop);
  } else {
    // Each thread judges a picture of its own.
    context.Hold((tbb::this_task_arena::max_concurrency() - 1) *
                 BytesOfTrial(examiner->exercise()));
    all = RevealedByPicture(*examiner, stop);
  }
  ThrowIfStopped(stop);
  v1::CheckTestResponse response;
  for (const auto& [mistake, looks_like] : all) {
    v1::RevealedMistake& revealed = *response.add_revealed();
    revealed.set_mistake(mistake->id);
    for (const grade::Mistake* other : looks_like) revealed.add_looks_like(other->id);
  }
  return response;
}

v1::DrawMistakesResponse RunDrawMistakes(const v1::DrawMistakesRequest& request,
                                         JobContext& context) {
  const std::stop_token& stop = context.stop;
  const auto examiner = ExaminerFor(request, context);
  grade::Combination combination;
  for (int i = 0; i < request.mistakes_size(); ++i) {
    ThrowIfStopped(stop);
    const grade::Mistake* mistake = grade::FindMistake(request.mistakes(i));
    if (mistake == nullptr) Field("mistakes")[i].Refuse("is not in the catalogue");
    if (combination.Has(mistake)) Field("mistakes")[i].Refuse("is given twice");
    combination =
        combination.With(TellingForm(*examiner, *mistake).value_or(grade::Slip{mistake, 0}));
  }
  v1::DrawMistakesResponse response;
  *response.mutable_picture() = ToPng(Imitate(examiner->Draw(combination)));
  return response;
}

v1::ListMistakesResponse RunListMistakes(const v1::ListMistakesRequest& /*request*/,
                                         JobContext& /*context*/) {
  v1::ListMistakesResponse response;
  for (const grade::Mistake& mistake : grade::Catalogue()) {
    v1::Mistake& entry = *response.add_mistakes() = ToWire(mistake);
    entry.set_how_to_reveal(mistake.how_to_reveal);
  }
  return response;
}

}  // namespace frustum::server
