// Diagnoses that once went wrong, on the random scenes in which they did.
#include <fmt/format.h>

#include "server/jobs/grade_job.h"
#include "tests/support/in_process.h"
#include "tests/support/random_exercises.h"

namespace frustum::test {
namespace {

// What is said of a student's picture of the scene that DiagnosisTrials makes from a seed.
struct Diagnosis {
  Diagnosis(uint64_t seed, const StudentStyle& style) {
    Random random(seed);
    const int width = random.Between(260, 400);
    const v1::RenderRequest scene = RandomExercise(random, width, random.Between(170, 250));
    auto request = SameFields<v1::CompareImageRequest>(scene);
    *request.mutable_submission() = RawImage(DrawAsStudent(scene, style));
    const v1::Comparison result = Here(server::RunCompareImage, request).comparison();
    for (const v1::Explanation& each : result.explanations())
      named.push_back(fmt::to_string(fmt::join(each.mistakes(), " ")));
    observed = fmt::to_string(fmt::join(result.observations(), " "));
  }

  std::vector<std::string> named;
  std::string observed;
};

TEST(Diagnosis, WrongCutIsNamedInAWireframe) {
  EXPECT_THAT(Diagnosis(1100, {{"clip_ignores_w"}}).named, testing::Contains("clip_ignores_w"));
}

TEST(Diagnosis, LinesMissingFromAWireframeAreNotBlamedOnClipping) {
  EXPECT_THAT(Diagnosis(1070, {{"triangle_missing"}}).named, testing::IsEmpty());
}

TEST(Diagnosis, CornerSamplingIsNamedBesideTruncatedVertices) {
  EXPECT_THAT(Diagnosis(1079, {{"corner_sampling", "vertices_truncated"}}).named,
              testing::Contains("vertices_truncated corner_sampling"));
}

TEST(Diagnosis, WrongColourEverywhereDoesNotHideMistakesInTheOutline) {
  const StudentStyle style = {
      .mistakes = {"gamma_mismatch", "one_winding_only", "rotation_reversed"}, .snaps = true};
  EXPECT_THAT(Diagnosis(1042, style).named,
              testing::Contains("rotation_reversed one_winding_only gamma_mismatch"));
}

TEST(Diagnosis, TieHasAMistakeInDetailThatDrawsWhatOneInTheOutlineDoes) {
  EXPECT_THAT(Diagnosis(1071, {{"aspect_inverted", "clip_ignores_w", "fov_not_halved"}}).named,
              testing::IsSupersetOf({"fov_not_halved aspect_inverted no_near_clip",
                                     "fov_not_halved aspect_inverted clip_ignores_w"}));
}

TEST(Diagnosis, SecondMistakeThatMendsAFewPixelsIsNotNamed) {
  EXPECT_THAT(Diagnosis(1090, {.mistakes = {"vertices_truncated"}, .snaps = true}).named,
              testing::ElementsAre("vertices_truncated"));
}

TEST(Diagnosis, MirrorsThatUndoEachOtherAreNotNamed) {
  const StudentStyle style = {.mistakes = {"no_near_clip"}, .samples_per_side = 3, .snaps = true};
  EXPECT_THAT(Diagnosis(1024, style).named, testing::ElementsAre("no_near_clip"));
}

TEST(Diagnosis, ZoomIsMeasuredAndNotBlamedOnAMistakeThatComesNearIt) {
  const Diagnosis diagnosis(1017, {.mistakes = {"scaled"},
                                   .samples_per_side = 3,
                                   .snaps = true,
                                   .unit_normals_first = true,
                                   .amount = 0.565});
  EXPECT_THAT(diagnosis.named, testing::IsEmpty());
  EXPECT_THAT(diagnosis.observed, testing::HasSubstr("scaled by 1.0"));
}

TEST(Diagnosis, ZoomOfAWireframeThatTheBorderCutsIsMeasured) {
  const Diagnosis diagnosis(1100, {.mistakes = {"scaled"}, .snaps = true, .amount = 0.3243});
  EXPECT_THAT(diagnosis.named, testing::IsEmpty());
  EXPECT_THAT(diagnosis.observed, testing::HasSubstr("scaled by 0.82"));
}

TEST(Diagnosis, ZoomIsStillNamedBesideAFaultThatNoZoomExplains) {
  EXPECT_THAT(Diagnosis(1017, {{"tan_omitted", "speckled"}}).named,
              testing::Contains("tan_omitted"));
}

TEST(Diagnosis, TrianglesMissingFromPlainSolidsOrBlendedPicturesAreListedAndNotBlamedOnClipping) {
  const StudentStyle blended = {
      .mistakes = {"triangle_missing"}, .samples_per_side = 4, .unit_normals_first = true};
  for (const Diagnosis& diagnosis :
       {Diagnosis(1079, {{"triangle_missing"}}), Diagnosis(1112, blended)}) {
    EXPECT_THAT(diagnosis.named, testing::IsEmpty());
    EXPECT_THAT(diagnosis.observed, testing::HasSubstr("from 0: 1 of node 0, "));
  }
}

TEST(Diagnosis, TinyDrawingIsNotTakenForMissingTriangles) {
  const StudentStyle style = {.mistakes = {"projection_transposed", "vertices_truncated"},
                              .snaps = true};
  EXPECT_THAT(Diagnosis(1028, style).named,
              testing::Contains("projection_transposed vertices_truncated"));
}

}  // namespace
}  // namespace frustum::test
