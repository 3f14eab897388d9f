#include "core/grade/diagnose/thumbnail.h"

#include <gtest/gtest.h>

#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

TEST(Thumbnail, RanksTheSamePictureThenAWrongColorThenAWrongOutline) {
  Exercise exercise = FlatExercise();
  AddRectangle(exercise, 4, 4, 19.75, 11.75, {0.5, 0.5, 0.5});
  const Thumbnail submitted(
      HandIn(PictureOfField(32, RectangleField(4, 4, 20, 12, {0.5, 0.5, 0.5}))), false);
  const auto distance = [&](const Habits& habits) {
    return Thumbnail(DrawingOf(exercise, habits)).DistanceTo(submitted);
  };
  EXPECT_LT(distance({}), 0.01);
  EXPECT_GT(distance(HabitsOf("gamma_mismatch")), distance({}));
  EXPECT_GT(distance(HabitsOf("y_flipped")), distance(HabitsOf("gamma_mismatch")));
}

TEST(Thumbnail, FingerprintsAgreeForTwoWaysToOnePicture) {
  const Exercise exercise = PerspectiveExercise();
  const auto fingerprint = [&](const char* id) {
    return Thumbnail(DrawingOf(exercise, HabitsOf(id))).fingerprint();
  };
  // Turning the camera upside down is the same as negating x and y in the projection.
  EXPECT_EQ(fingerprint("cross_product_swapped"), fingerprint("near_far_sign"));
  EXPECT_NE(fingerprint("cross_product_swapped"), fingerprint("y_flipped"));
}

}  // namespace
}  // namespace frustum::grade
