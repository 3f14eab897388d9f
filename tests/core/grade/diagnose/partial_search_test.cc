#include "core/grade/diagnose/partial_search.h"

#include <gmock/gmock.h>

#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

// The task is a red rectangle from (8, 4) to (56, 24), in a picture of 64 x 64.
PartialDiagnosis PartlyExplained(const ColorField& field, const std::vector<Combination>& leads) {
  Exercise exercise = FlatExercise(64);
  AddRectangle(exercise, 8, 4, 56, 24, kRedColor);
  const Picture right = PictureOfField(64, RectangleField(8, 4, 56, 24));
  const Submission submission = HandIn(PictureOfField(64, field));
  std::vector<uint32_t> wrong;
  for (uint32_t i = 0; i < right.pixels.size(); ++i) {
    if (right.pixels[i] != submission.picture.pixels[i]) wrong.push_back(i);
  }
  return SearchPartial(Examiner(exercise, {}), submission, wrong, leads, {});
}

TEST(PartialSearch, NamesTheLargeMistakeAndNoIdleOneAndCountsTheRest) {
  const Combination flipped = Combination().With(SlipOf("y_flipped"));
  const PartialDiagnosis found = PartlyExplained(
      [](double x, double y) {
        return RectangleField(8, 40, 56, 60)(x, y) + RectangleField(2, 28, 12, 34)(x, y);
      },
      {flipped.With(SlipOf("depth_reversed")), flipped});
  ASSERT_THAT(NamesIn(found.explanations), testing::ElementsAre("y_flipped"));
  EXPECT_TRUE(found.explanations[0].partial);
  EXPECT_EQ(found.explanations[0].remaining, 10U * 6);
}

TEST(PartialSearch, MistakeThatOnlyComesNearIsNotNamed) {
  // A flip would mend nine tenths of the pixels, but puts no edge where this picture has one.
  EXPECT_THAT(
      PartlyExplained(RectangleField(10, 38, 58, 58), {Combination().With(SlipOf("y_flipped"))})
          .explanations,
      testing::IsEmpty());
}

}  // namespace
}  // namespace frustum::grade
