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

TEST(Examiner, CountsEverySilhouetteThatItMayKeep) {
  const Examiner examiner(PerspectiveExercise(), {});
  const Examiner of_nothing(FlatExercise(), {});
  const auto bytes_kept = [](const Examiner& keeper) {
    size_t count = 0;
    for (size_t size = 0; size <= Combination::kMaxSize; ++size)
      count += keeper.Silhouettes(size, {}).size();
    return count * sizeof(Silhouette);
  };
  EXPECT_GT(examiner.ResidentBytes(),
            of_nothing.ResidentBytes() + bytes_kept(examiner) - bytes_kept(of_nothing));
}

}  // namespace
}  // namespace frustum::grade
