#include "core/grade/diagnose/numbers.h"

#include <gmock/gmock.h>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "tests/core/grade/exercises.h"
#include "tests/support/matchers.h"

namespace frustum::grade {
namespace {

NumberSet Printed(NumberStage stage, const glm::dmat4& matrix) {
  const Matrix4 rows = test::FromGlm(matrix);
  return {stage, {}, {rows.values.begin(), rows.values.end()}};
}

TEST(NumberComparison, NamesTheMistakesOfAllSetsAndTheEarliestWrongStage) {
  const NumberComparison result = Compare(
      PerspectiveExercise(), {},
      {Printed(NumberStage::kProjection, glm::perspective(50.0, 1.5, 1.0, 9.0)),
       Printed(NumberStage::kView, glm::lookAt(glm::dvec3(-1, -2, -5), {-2, -4, -10}, {0, 1, 0}))});
  ASSERT_TRUE(result.first);
  EXPECT_EQ(result.first->stage, NumberStage::kView);
  EXPECT_THAT(NamesIn(result.explanations),
              testing::ElementsAre("view_translation_sign fov_in_degrees"));
}

TEST(NumberComparison, MatrixThatNoMistakeExplainsIsRecognisedAsATranspose) {
  const glm::dmat4 view = glm::lookAt(glm::dvec3(1, 2, 5), {0, 0, 0}, {0, 1, 0});
  const NumberComparison result =
      Compare(PerspectiveExercise(), {}, {Printed(NumberStage::kView, glm::transpose(view))});
  EXPECT_THAT(result.explanations, testing::IsEmpty());
  EXPECT_THAT(result.observations, testing::ElementsAre(testing::HasSubstr("transpose")));
}

}  // namespace
}  // namespace frustum::grade
