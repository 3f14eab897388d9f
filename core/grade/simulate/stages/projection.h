// How a student builds the projection matrix.
#pragma once

#include <numbers>

#include "core/grade/simulate/exercise.h"
#include "core/math/angle.h"
#include "core/viewing/transform.h"

namespace frustum::grade {

struct ProjectionHabits {
  // Which statement of the matrix an edit is made in: OpenGL's, or that of the exercise's
  // convention. The same edit gives different pictures in the two.
  enum class In { kNeither, kOpenGl, kConvention };

  // From an angle of view to the window on the near plane.
  double angle_factor = 1;
  bool takes_tangent = true;  // Otherwise the half angle, in radians, stands for its tangent.
  bool other_angle = false;   // A vertical angle is taken as horizontal, or the reverse.
  bool aspect_inverted = false, aspect_ignored = false, aspect_truncated = false;

  // The offset is the translation that brings the volume's centre to the origin.
  double offset_sign = 1;        // In x and y.
  bool offset_unscaled = false;  // In x and y, it is not divided by half the volume's size.
  double unscaled_z_sign = 0;  // If not 0, a parallel view's z offset is unscaled, with this sign.
  double z_offset_sign = 1;

  // Edits of the finished matrix.
  double xy_sign = 1;               // -1 turns a perspective picture by half a turn.
  double z_scale = 1, z_shift = 0;  // NDC z becomes z_scale z + z_shift.
  double added_to_w = 0;            // Goes into a perspective's last entry, which should be 0.
  In added_to_w_in = In::kOpenGl;
  In transposed = In::kNeither;

  bool operator==(const ProjectionHabits&) const = default;
};

// The volume that a student gets from an angle. `right_volume` gives the aspect, near and far.
inline ViewVolume VolumeFromAngle(const AngleOfView& angle, const ViewVolume& right_volume,
                                  const ProjectionHabits& habits) {
  // The aspect is recovered from the volume, where a whole number may have been rounded down.
  constexpr double kAspectRounding = 1e-9;
  double aspect = right_volume.right / right_volume.top;
  if (habits.aspect_inverted) aspect = 1 / aspect;
  if (habits.aspect_truncated) aspect = std::floor(aspect + kAspectRounding);
  if (habits.aspect_ignored) aspect = 1;
  const double degrees = habits.angle_factor * angle.degrees / 2;
  const double half = right_volume.near * (habits.takes_tangent ? TanDegrees(degrees)
                                                                : degrees * std::numbers::pi / 180);
  const bool horizontal = angle.horizontal != habits.other_angle;
  const double right = horizontal ? half : half * aspect;
  const double top = horizontal ? half / aspect : half;
  return {-right, right, -top, top, right_volume.near, right_volume.far};
}

// The matrix that a student makes of the exercise's lens, or the given one if there is no lens.
inline Matrix4 LensMatrix(const Exercise& exercise, const ProjectionHabits& habits) {
  if (!exercise.camera.lens) return exercise.camera.clip_from_eye;
  Lens lens = *exercise.camera.lens;
  if (exercise.angle) lens.volume = VolumeFromAngle(*exercise.angle, lens.volume, habits);

  // Every projection ends by moving and scaling a box onto the cube, so a wrong offset can be
  // applied afterwards, as its difference from the right one.
  const ViewVolume& v = lens.volume;
  const Vector3 right_offset = Xyz(OrthographicClipFromEye(v).Column(3));
  Vector3 offset = right_offset;
  if (habits.offset_unscaled) offset = {-(v.left + v.right) / 2, -(v.bottom + v.top) / 2, offset.z};
  if (habits.unscaled_z_sign != 0 && lens.parallel)
    offset.z = habits.unscaled_z_sign * (v.near + v.far) / 2;
  offset = offset * Vector3{habits.offset_sign, habits.offset_sign, 1};
  Matrix4 matrix = Translate(offset - right_offset) * ClipFromEye(lens);
  matrix(2, 3) *= habits.z_offset_sign;
  return lens.parallel ? matrix : Scale({habits.xy_sign, habits.xy_sign, 1}) * matrix;
}

// clip_from_eye, in OpenGL's convention.
inline Matrix4 ProjectionMatrix(const Exercise& exercise, const ProjectionHabits& habits) {
  using In = ProjectionHabits::In;
  if (habits == ProjectionHabits()) return exercise.camera.clip_from_eye;
  Matrix4 matrix = Translate({0, 0, habits.z_shift}) * Scale({1, 1, habits.z_scale}) *
                   LensMatrix(exercise, habits);
  const Matrix4 clip = ClipRestatement(exercise.convention, exercise.camera.clip_from_eye);
  const Matrix4 eye = EyeRestatement(exercise.convention);
  const auto edit = [&](In where, const auto& change) {
    if (where == In::kOpenGl) matrix = change(matrix);
    if (where == In::kConvention)
      matrix = Inverse(clip).value() * change(clip * matrix * eye) * eye;
  };
  if (habits.added_to_w != 0 && !IsParallel(matrix)) {
    edit(habits.added_to_w_in, [&](Matrix4 m) {
      m(3, 3) += habits.added_to_w;
      return m;
    });
  }
  edit(habits.transposed, Transpose);
  return matrix;
}

}  // namespace frustum::grade
