#include "core/grade/simulate/printout.h"

#include <gmock/gmock.h>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_projection.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "tests/core/grade/exercises.h"

namespace frustum::grade {
namespace {

TEST(Printout, ScreenVerticesAreGlmsAndAFlipMirrorsThem) {
  const glm::dvec3 expected =
      glm::project(glm::dvec3(-2.5, 0, -1), glm::lookAt(glm::dvec3(1, 2, 5), {0, 0, 0}, {0, 1, 0}),
                   glm::perspective(glm::radians(50.0), 1.5, 1.0, 9.0), glm::dvec4(0, 0, 96, 64));
  const auto first_vertex = [](const Habits& habits) {
    return NumbersOf(PerspectiveExercise(), habits, NumberStage::kScreen, 1, 1).values;
  };
  const auto is = [](double x, double y, double z) {
    return testing::Pointwise(testing::DoubleNear(1e-9), std::vector{x, y, z});
  };
  EXPECT_THAT(first_vertex({}), is(expected.x, expected.y, expected.z));
  EXPECT_THAT(first_vertex(HabitsOf("y_flipped")), is(expected.x, 64 - expected.y, expected.z));
}

TEST(Printout, ItemsAreCountedThroughTheNodesInOrder) {
  const Exercise exercise = PerspectiveExercise();
  const NumberSet clip = NumbersOf(exercise, {}, NumberStage::kClip, std::nullopt);
  EXPECT_EQ(clip.values.size(), 2U * 3 * 4);
  EXPECT_EQ(PlaceOfItem(exercise, clip, 5).node, 1);
  EXPECT_EQ(PlaceOfItem(exercise, clip, 5).vertex, 2);
  EXPECT_EQ(PlaceOfItem(exercise, {NumberStage::kModel}, 1).node, 1);
  EXPECT_EQ(PlaceOfItem(exercise, {NumberStage::kView}, 0).node, std::nullopt);
}

}  // namespace
}  // namespace frustum::grade
