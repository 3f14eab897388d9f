#include "core/grade/simulate/matrices.h"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "tests/core/grade/exercises.h"
#include "tests/support/matchers.h"

namespace frustum::grade {
namespace {

// What GLM makes of PerspectiveExercise's numbers, and of others in their place.
struct GlmCalls {
  static glm::dmat4 Turn(double radians) { return glm::rotate(glm::dmat4(1), radians, {0, 0, 1}); }
  static glm::dmat4 Move(glm::dvec3 by = {0.3, 0.1, 0}) {
    return glm::translate(glm::dmat4(1), by);
  }
  static glm::dmat4 View(glm::dvec3 eye = {1, 2, 5}) {
    return glm::lookAt(eye, eye - glm::dvec3(1, 2, 5), {0, 1, 0});
  }
  static glm::dmat4 Lens(double radians = glm::radians(50.0), double aspect = 1.5) {
    return glm::perspective(radians, aspect, 1.0, 9.0);
  }
};

testing::AssertionResult IsGlms(const Matrix4& matrix, const glm::dmat4& expected) {
  return test::Near(matrix, test::FromGlm(expected));
}

Matrices MatricesWith(const std::string& id) {
  return MatricesOf(PerspectiveExercise(), HabitsOf(id));
}

TEST(StudentMatrices, AreGlmsWithoutMistakes) {
  const Matrices right = MatricesOf(PerspectiveExercise(), {});
  EXPECT_TRUE(
      IsGlms(right.world_from_node[0], GlmCalls::Move() * GlmCalls::Turn(glm::radians(30.0))));
  EXPECT_TRUE(IsGlms(right.eye_from_world, GlmCalls::View()));
  EXPECT_TRUE(IsGlms(right.clip_from_eye, GlmCalls::Lens()));
}

TEST(StudentMatrices, ModelMistakesAreThoseOfCallingGlmWrongly) {
  const auto model = [](const char* id) { return MatricesWith(id).world_from_node[0]; };
  const glm::dmat4 move = GlmCalls::Move();
  const glm::dmat4 turn = GlmCalls::Turn(glm::radians(30.0));
  EXPECT_TRUE(IsGlms(model("rotation_in_degrees"), move * GlmCalls::Turn(30)));
  EXPECT_TRUE(IsGlms(model("rotation_reversed"), move * glm::inverse(turn)));
  EXPECT_TRUE(IsGlms(model("transform_order_reversed"), turn * move));
  EXPECT_TRUE(IsGlms(model("model_transposed"), glm::transpose(move * turn)));
}

TEST(StudentMatrices, ParentsFirstMultipliesAHierarchyBackwards) {
  Exercise exercise = PerspectiveExercise();
  exercise.nodes = {{-1, {{Translate({0.3, 0.1, 0})}}}, {0, {{Rotate({0, 0, 1}, 90)}}}};
  const glm::dmat4 child = GlmCalls::Turn(glm::radians(90.0));
  EXPECT_TRUE(IsGlms(ModelMatrices(exercise, {})[1], GlmCalls::Move() * child));
  EXPECT_TRUE(
      IsGlms(ModelMatrices(exercise, {.parents_first = true})[1], child * GlmCalls::Move()));
}

TEST(StudentMatrices, ViewMistakesAreThoseOfCallingGlmWrongly) {
  const auto view = [](const char* id) { return MatricesWith(id).eye_from_world; };
  const glm::dmat4 rotation = GlmCalls::View({0, 0, 0});
  const glm::dmat4 to_origin = GlmCalls::Move({-1, -2, -5});
  EXPECT_TRUE(IsGlms(view("view_translation_sign"), GlmCalls::View({-1, -2, -5})));
  EXPECT_TRUE(IsGlms(view("view_translation_unrotated"), to_origin * rotation));
  EXPECT_TRUE(IsGlms(view("view_rotation_transposed"), glm::transpose(rotation) * to_origin));
  EXPECT_TRUE(IsGlms(view("cross_product_swapped"),
                     GlmCalls::Turn(glm::radians(180.0)) * GlmCalls::View()));
}

TEST(StudentMatrices, ProjectionMistakesAreThoseOfCallingGlmWrongly) {
  const auto lens = [](const char* id) { return MatricesWith(id).clip_from_eye; };
  const double angle = glm::radians(50.0);
  EXPECT_TRUE(IsGlms(lens("fov_in_degrees"), GlmCalls::Lens(50)));
  EXPECT_TRUE(IsGlms(lens("fov_not_halved"), GlmCalls::Lens(2 * angle)));
  EXPECT_TRUE(IsGlms(lens("tan_omitted"), GlmCalls::Lens(2 * std::atan(angle / 2))));
  EXPECT_TRUE(IsGlms(lens("aspect_inverted"), GlmCalls::Lens(angle, 64.0 / 96)));
  EXPECT_TRUE(IsGlms(lens("aspect_integer_division"), GlmCalls::Lens(angle, 1)));
  EXPECT_TRUE(IsGlms(lens("wrong_depth_range"), glm::perspectiveRH_ZO(angle, 1.5, 1.0, 9.0)));
  EXPECT_TRUE(IsGlms(lens("projection_transposed"), glm::transpose(GlmCalls::Lens())));
}

TEST(StudentMatrices, WrongOffsetSignMirrorsTheWindowAboutTheAxis) {
  Exercise exercise;
  exercise.camera = Camera::WithLens({}, {{-1, 3, 1, 2, 1, 9}});
  EXPECT_TRUE(IsGlms(MatricesOf(exercise, HabitsOf("frustum_offset_sign")).clip_from_eye,
                     glm::frustum(-3.0, 1.0, -2.0, -1.0, 1.0, 9.0)));
}

}  // namespace
}  // namespace frustum::grade
