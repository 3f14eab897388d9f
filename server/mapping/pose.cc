#include "server/mapping/pose.h"

#include "server/mapping/geometry.h"

namespace frustum::server {
namespace {

// Checks an up vector. `given` is null if the field was left out, which means +y.
Vector3 ToUp(const v1::Vector3* given, Vector3 view_direction, const Field& field) {
  const Vector3 up = given != nullptr ? ToDirection(*given, field) : Vector3{0, 1, 0};
  if (AreParallel(up, view_direction)) {
    field.Refuse("{} is parallel to the view direction; choose another up vector", Show(up));
  }
  return up;
}

Gaze ToGaze(const v1::Gaze& wire, const Field& field) {
  const Vector3 direction = ToDirection(wire.direction(), field / "direction");
  return {ToVector(wire.eye()), direction,
          ToUp(wire.has_up() ? &wire.up() : nullptr, direction, field / "up")};
}

Gaze ToGaze(const v1::ViewReference& wire, const Field& field) {
  const Vector3 normal = ToDirection(wire.vpn(), field / "vpn");
  return {ToVector(wire.vrp()), -normal,
          ToUp(wire.has_vup() ? &wire.vup() : nullptr, normal, field / "vup")};
}

Matrix4 FromOpenCv(const v1::OpencvPose& wire, const Field& field) {
  // Calibration files are often printed with only three or four decimals.
  constexpr double kTolerance = 0.01;
  const Field rotation = field / "rotation";
  if (wire.rotation_size() != 9) {
    rotation.Refuse(
        "has {} numbers; it needs the nine of a rotation matrix, row by row{}",
        wire.rotation_size(),
        wire.rotation_size() == 3 ? ", which cv2.Rodrigues makes from a rotation vector" : "");
  }
  Matrix4 camera_from_world;
  for (int row = 0; row < 3; ++row) {
    for (int column = 0; column < 3; ++column)
      camera_from_world(row, column) = wire.rotation(3 * row + column);
  }
  for (int a = 0; a < 3; ++a) {
    for (int b = 0; b < 3; ++b) {
      const double product = Dot(camera_from_world.Row(a), camera_from_world.Row(b));
      if (std::abs(product - (a == b ? 1 : 0)) > kTolerance)
        rotation.Refuse("is not a rotation: its rows must be perpendicular unit vectors");
    }
  }
  if (IsMirroring(camera_from_world))
    rotation.Refuse("is a reflection, not a rotation; one axis has the wrong sign");
  return EyeFromOpenCv(camera_from_world, ToVector(wire.translation()));
}

Matrix4 ToViewMatrix(const v1::Matrix4& wire, const Field& field) {
  const Matrix4 matrix = ToMatrix(wire, field);
  CheckViewMatrix(matrix, field);
  return matrix;
}

}  // namespace

void CheckViewMatrix(const Matrix4& matrix, const Field& field) {
  if (!IsAffine(matrix)) {
    field.Refuse(
        "must end with the row 0, 0, 0, 1; if it is written column by column, as OpenGL stores it, "
        "transpose it");
  }
  CheckInvertible(matrix, field);
}

LookAt ToLookAt(const v1::LookAt& wire, const Field& field) {
  if (!wire.has_eye()) (field / "eye").Refuse("is missing; say where the eye is");
  const Vector3 eye = ToVector(wire.eye());
  const Vector3 target = ToVector(wire.target());
  if (eye == target) {
    (field / "target")
        .Refuse("{} is where the eye is, so there is no view direction; move one of them",
                Show(target));
  }
  return {eye, target, ToUp(wire.has_up() ? &wire.up() : nullptr, target - eye, field / "up")};
}

std::optional<Gaze> GazeOf(const v1::Camera& camera, const Field& field) {
  if (camera.has_gaze()) return ToGaze(camera.gaze(), field / "gaze");
  if (camera.has_view_reference()) return ToGaze(camera.view_reference(), field / "view_reference");
  if (!camera.has_look_at()) return std::nullopt;
  const LookAt pose = Orbit(ToLookAt(camera.look_at(), field / "look_at"), camera.orbit_degrees());
  return Gaze{pose.eye, pose.target - pose.eye, pose.up};
}

Matrix4 ToEyeFromWorld(const v1::Camera& camera, const Field& field) {
  if (const std::optional<Gaze> gaze = GazeOf(camera, field)) return EyeFromWorld(*gaze);
  switch (camera.pose_case()) {
    case v1::Camera::kOpencvPose:
      return FromOpenCv(camera.opencv_pose(), field / "opencv_pose");
    case v1::Camera::kViewMatrix:
      return ToViewMatrix(camera.view_matrix(), field / "view_matrix");
    default:
      return {};
  }
}

}  // namespace frustum::server
