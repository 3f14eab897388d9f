// How a student builds the view matrix. As in the textbooks, the camera's axes are u (right),
// v (up) and w (backwards).
#pragma once

#include "core/grade/simulate/exercise.h"
#include "core/viewing/transform.h"

namespace frustum::grade {

struct ViewHabits {
  // What serves as v.
  enum class Up { kCrossProduct, kUnitUpVector, kUpVectorAsGiven };
  // What turns the eye's position on its way into the last column.
  enum class EyeTurnedBy { kOwnRotation, kUntransposedRotation, kNothing };

  bool unit_w = true, unit_u = true;
  Up up = Up::kCrossProduct;
  double u_sign = 1, v_sign = 1, eye_sign = 1;
  bool transposed = false;  // The axes are the rotation's columns instead of its rows.
  EyeTurnedBy eye_turned_by = EyeTurnedBy::kOwnRotation;

  bool operator==(const ViewHabits&) const = default;
};

// eye_from_world. A pose that was given as a matrix leaves nothing to get wrong.
inline Matrix4 ViewMatrix(const Exercise& exercise, const ViewHabits& habits) {
  using enum ViewHabits::Up;
  using enum ViewHabits::EyeTurnedBy;
  if (!exercise.gaze || habits == ViewHabits()) return exercise.camera.eye_from_world;
  const auto [eye, direction, up] = *exercise.gaze;
  const Vector3 w = habits.unit_w ? Unit(-direction) : -direction;
  const Vector3 u = habits.unit_u ? Unit(Cross(up, w)) : Cross(up, w);
  Vector3 v = habits.v_sign * Cross(w, u);
  if (habits.up == kUnitUpVector) v = Unit(up);
  if (habits.up == kUpVectorAsGiven) v = up;

  const Matrix4 basis =
      Matrix4::FromRows(Direction(habits.u_sign * u), Direction(v), Direction(w), {0, 0, 0, 1});
  const Matrix4 rotation = habits.transposed ? Transpose(basis) : basis;
  Matrix4 turns_eye = rotation;
  if (habits.eye_turned_by == kUntransposedRotation) turns_eye = basis;
  if (habits.eye_turned_by == kNothing) turns_eye = Matrix4();
  const Matrix4 view = Translate(Xyz(turns_eye * Direction(-habits.eye_sign * eye))) * rotation;
  return InWorldOf(exercise.convention, {view}).eye_from_world;
}

}  // namespace frustum::grade
