#include "core/viewing/pose.h"

#include "core/viewing/transform.h"

namespace frustum {

bool AreParallel(Vector3 a, Vector3 b) {
  // Below this sine, rounding would decide which way the picture is turned.
  constexpr double kSmallestSine = 1e-10;
  return Length(Cross(Unit(a), Unit(b))) < kSmallestSine;
}

Matrix4 EyeFromWorld(const Gaze& pose) {
  const Vector3 w = Unit(-pose.direction);
  const Vector3 u = Unit(Cross(Unit(pose.up), w));
  const Vector3 v = Cross(w, u);
  return Matrix4::FromRows(Direction(u), Direction(v), Direction(w), {0, 0, 0, 1}) *
         Translate(-pose.eye);
}

Matrix4 EyeFromWorld(const LookAt& pose) {
  return EyeFromWorld(Gaze{pose.eye, pose.target - pose.eye, pose.up});
}

Matrix4 EyeFromOpenCv(const Matrix4& rotation, Vector3 translation) {
  return Scale({1, -1, -1}) * Translate(translation) * rotation;
}

LookAt Orbit(const LookAt& pose, double degrees) {
  // Adding the movement, not rebuilding the eye, leaves it bit for bit where it was at 0 degrees.
  const Vector3 arm = pose.eye - pose.target;
  const Vector3 turned = degrees == 0 ? arm : Xyz(Rotate(pose.up, degrees) * Direction(arm));
  return {pose.eye + (turned - arm), pose.target, pose.up};
}

}  // namespace frustum
