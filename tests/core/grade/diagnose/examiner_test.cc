#include "core/grade/diagnose/examiner.h"

#include <gtest/gtest.h>

#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

TEST(Examiner, StoppedSearchForSilhouettesIsNotKept) {
  Exercise exercise = FlatExercise();
  AddRectangle(exercise, 4, 4, 20, 12, kRedColor);
  const Examiner examiner(exercise, {});
  std::stop_source source;
  source.request_stop();
  EXPECT_TRUE(examiner.Silhouettes(1, source.get_token()).empty());
  const size_t count = examiner.Silhouettes(1, {}).size();
  EXPECT_GT(count, 0U);
  EXPECT_EQ(count, Examiner(exercise, {}).Silhouettes(1, {}).size());
}

TEST(Examiner, HasTwoAnswersOnlyWhereStretchingMakesNormalsUnequal) {
  const auto has_two_answers = [](Vector3 scale) {
    Exercise exercise = FlatExercise();
    exercise.options.shading = Shading::kPhong;
    const std::vector<float> axes = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    AddMesh(exercise, {.positions = axes, .normals = axes}, kRedColor, {{Scale(scale)}});
    return Examiner(exercise, {}).has_two_answers();
  };
  EXPECT_FALSE(has_two_answers({3, 3, 3}));
  EXPECT_TRUE(has_two_answers({3, 1, 1}));
}

}  // namespace
}  // namespace frustum::grade
