#include "core/grade/diagnose/comparison.h"

#include <gmock/gmock.h>

#include "core/grade/simulate/imitation.h"
#include "core/reference/render.h"
#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

// What the reference renderer, which knows nothing of mistakes, draws with a camera.
Submission RenderedWith(const Exercise& exercise, const Camera& camera) {
  const Frame frame = reference::Render(exercise.scene, camera, exercise.options);
  const std::span<const Rgba8> pixels = frame.Pixels<Output::kColor>();
  return HandIn({exercise.options.width, exercise.options.height, {pixels.begin(), pixels.end()}});
}

Camera WithField(const Exercise& exercise, double degrees, double aspect) {
  return Camera::WithLens(exercise.camera.eye_from_world,
                          {VolumeOf(FieldOfView{degrees, aspect, 1, 9})});
}

TEST(PictureComparison, ReferenceRendererPassesWithNothingToExplain) {
  const Exercise exercise = PerspectiveExercise();
  const Submission submission = RenderedWith(exercise, exercise.camera);
  ASSERT_GT(submission.foreground_pixels, 500U);
  const PictureComparison result = Compare(Examiner(exercise, {}), submission);
  EXPECT_TRUE(result.passed);
  EXPECT_THAT(result.explanations, testing::IsEmpty());
  EXPECT_THAT(result.observations, testing::IsEmpty());
}

TEST(PictureComparison, WrongLensIsNamedAndEqualMistakesTie) {
  const Exercise exercise = PerspectiveExercise();
  const Examiner examiner(exercise, {});
  const auto named = [&](double degrees, double aspect) {
    const Submission submission = RenderedWith(exercise, WithField(exercise, degrees, aspect));
    return NamesIn(Compare(examiner, submission).explanations);
  };
  EXPECT_THAT(named(100, 1.5), testing::ElementsAre("fov_not_halved"));
  EXPECT_THAT(named(50, 1), testing::ElementsAre("aspect_ignored", "aspect_integer_division"));
  EXPECT_THAT(named(100, 1 / 1.5), testing::Contains("fov_not_halved aspect_inverted"));
}

TEST(PictureComparison, MistakeInDetailIsFoundOnTopOfOneInTheOutline) {
  Exercise exercise = FlatExercise();
  AddRectangle(exercise, 4, 4, 20, 12, kRedColor);
  const Submission submission =
      HandIn(PictureOfField(32, RectangleField(4, 20, 20, 28, kBlueColor)));
  const Examiner examiner(exercise, {});
  const Submission reference = HandIn(PictureOfField(32, RectangleField(4, 4, 20, 12)));
  for (const PictureComparison& result :
       {Compare(examiner, submission), Compare(reference, submission, {})}) {
    EXPECT_EQ(result.wrong.size(), 2U * 16 * 8);
    EXPECT_THAT(NamesIn(result.explanations), testing::ElementsAre("y_flipped red_blue_swapped"));
  }
  EXPECT_THAT(Compare(examiner, submission, {}, 1).explanations, testing::IsEmpty());
}

TEST(PictureComparison, MissingShapeIsListedAndNotBlamedOnAMatrixThatNothingElseShows) {
  // A wrong depth range puts the red triangle across the near plane, and a clipper may drop it.
  Exercise exercise = FlatExercise();
  const std::vector<float> slanted = {4, 4, -0.5, 20, 4, 0.5, 4, 12, 0.5};
  AddMesh(exercise, {.positions = slanted}, kRedColor);
  AddRectangle(exercise, 4, 16, 28, 30, kBlueColor, 0.75);
  AddRectangle(exercise, 22, 2, 30, 12, kWhiteColor, 0.25);
  const auto others = [](double x, double y) {
    return RectangleField(4, 16, 28, 30, kBlueColor)(x, y) +
           RectangleField(22, 2, 30, 12, kWhiteColor)(x, y);
  };
  const PictureComparison result =
      Compare(Examiner(exercise, {}), HandIn(PictureOfField(32, others)));
  EXPECT_THAT(NamesIn(result.explanations), testing::IsEmpty());
  EXPECT_THAT(result.observations, testing::Contains(testing::HasSubstr("0 of node 0.")));
}

TEST(PictureComparison, MistakeThatLosesOnlySomeOfTheMissingTrianglesIsNotNamed) {
  // The red rectangle reaches out of the picture, so a clipper may drop it, but not the white one.
  Exercise exercise = FlatExercise();
  AddRectangle(exercise, 12, 2, 40, 14, kRedColor);
  AddRectangle(exercise, 1, 2, 9, 10, kWhiteColor);
  AddRectangle(exercise, 2, 16, 30, 30, kBlueColor);
  const Submission submission =
      HandIn(PictureOfField(32, RectangleField(2, 16, 30, 30, kBlueColor)));
  EXPECT_THAT(NamesIn(Compare(Examiner(exercise, {}), submission).explanations),
              testing::IsEmpty());
}

TEST(PictureComparison, ThreeZoomsThatFitAreNotBelievedThoughTwoAre) {
  const Examiner examiner(PerspectiveExercise(), {});
  const auto judged = [&](const Combination& combination) {
    return Compare(examiner, HandIn(Imitate(examiner.Draw(combination))));
  };
  const Combination two = Combination().With(SlipOf("fov_horizontal")).With(SlipOf("tan_omitted"));
  EXPECT_THAT(NamesIn(judged(two).explanations), testing::Contains("fov_horizontal tan_omitted"));
  const PictureComparison three = judged(two.With(SlipOf("fov_not_halved")));
  EXPECT_THAT(NamesIn(three.explanations), testing::IsEmpty());
  EXPECT_THAT(three.observations, testing::ElementsAre(testing::HasSubstr("scaled by")));
}

}  // namespace
}  // namespace frustum::grade
