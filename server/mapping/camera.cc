#include "server/mapping/camera.h"

#include "core/viewing/framing.h"
#include "core/viewing/projection.h"
#include "server/mapping/geometry.h"

namespace frustum::server {
namespace {

LookAt ToLookAt(const v1::LookAt& wire, const Field& field) {
  if (!wire.has_eye()) (field / "eye").Refuse("is missing; say where the eye is");
  LookAt pose = {ToVector(wire.eye()), ToVector(wire.target())};
  if (wire.has_up()) pose.up = ToDirection(wire.up(), field / "up");
  if (pose.eye == pose.target) {
    (field / "target")
        .Refuse("{} is where the eye is, so there is no view direction; move one of them",
                Show(pose.target));
  }
  if (AreParallel(pose.up, pose.target - pose.eye)) {
    (field / "up")
        .Refuse("{} is parallel to the view direction; choose another up vector", Show(pose.up));
  }
  return pose;
}

Matrix4 Invertible(const Matrix4& matrix, const Field& field) {
  CheckMagnitude(matrix, field);
  const std::optional<Matrix4> inverse = Inverse(matrix);
  if (!inverse) field.Refuse("is singular: it flattens space, so it cannot be part of a camera");
  CheckMagnitude(*inverse, field);
  return matrix;
}

Matrix4 ToViewMatrix(const v1::Matrix4& wire, const Field& field) {
  const Matrix4 matrix = ToMatrix(wire, field);
  if (!IsAffine(matrix)) {
    field.Refuse(
        "must end with the row 0, 0, 0, 1; if it is written column by column, as OpenGL stores it, "
        "transpose it");
  }
  return Invertible(matrix, field);
}

void CheckDepthRange(double near, double far, const Field& field) {
  if (far <= near) (field / "far").Refuse("({}) must be greater than near ({})", far, near);
}

void CheckPerspectiveDepthRange(double near, double far, const Field& field) {
  if (near <= 0) {
    (field / "near")
        .Refuse(
            "({}) must be greater than 0 in a perspective; it is a distance in front of the eye",
            near);
  }
  CheckDepthRange(near, far, field);
}

ViewVolume ToVolume(const v1::ViewVolume& v, const Field& field) {
  if (v.left() == v.right())
    (field / "right").Refuse("({}) equals left, so the view has no width", v.right());
  if (v.bottom() == v.top())
    (field / "top").Refuse("({}) equals bottom, so the view has no height", v.top());
  return {v.left(), v.right(), v.bottom(), v.top(), v.near(), v.far()};
}

Matrix4 ToPerspective(const v1::Perspective& p, const Field& field, double default_aspect) {
  if (p.fovy_degrees() <= 0 || p.fovy_degrees() >= 180) {
    (field / "fovy_degrees")
        .Refuse("({}) must be greater than 0 and less than 180", p.fovy_degrees());
  }
  const double aspect = p.has_aspect() ? p.aspect() : default_aspect;
  if (aspect <= 0)
    (field / "aspect")
        .Refuse("({}) must be greater than 0; leave it out to use the image's", aspect);
  CheckPerspectiveDepthRange(p.near(), p.far(), field);
  return Invertible(PerspectiveClipFromEye(VolumeOf({p.fovy_degrees(), aspect, p.near(), p.far()})),
                    field);
}

Matrix4 ToFrustum(const v1::ViewVolume& volume, const Field& field) {
  CheckPerspectiveDepthRange(volume.near(), volume.far(), field);
  return Invertible(PerspectiveClipFromEye(ToVolume(volume, field)), field);
}

Matrix4 ToOrthographic(const v1::ViewVolume& volume, const Field& field) {
  CheckDepthRange(volume.near(), volume.far(), field);
  return Invertible(OrthographicClipFromEye(ToVolume(volume, field)), field);
}

}  // namespace

Camera CameraMapper::ToCamera(const v1::Camera& camera, const Field& field) {
  Matrix4 eye_from_world;
  if (const std::optional<LookAt> pose = PoseWithTarget(camera, field)) {
    eye_from_world = EyeFromWorld(*pose);
  } else if (camera.has_view_matrix()) {
    eye_from_world = ToViewMatrix(camera.view_matrix(), field / "view_matrix");
  }
  return WithProjection(eye_from_world, camera, field);
}

Camera CameraMapper::ToOrbitingCamera(const v1::Camera& camera, const Field& field,
                                      double degrees) {
  const std::optional<LookAt> pose = PoseWithTarget(camera, field);
  if (!pose) field.Refuse("has no target for a turntable to circle; give it a look_at pose");
  return WithProjection(EyeFromWorld(Orbit(*pose, degrees)), camera, field);
}

std::optional<LookAt> CameraMapper::PoseWithTarget(const v1::Camera& camera, const Field& field) {
  if (camera.has_look_at()) return ToLookAt(camera.look_at(), field / "look_at");
  if (camera.pose_case() != v1::Camera::POSE_NOT_SET ||
      camera.projection_case() != v1::Camera::PROJECTION_NOT_SET) {
    return std::nullopt;
  }
  return FramingPose(Subject(field), viewport_.Aspect());
}

Camera CameraMapper::WithProjection(const Matrix4& eye_from_world, const v1::Camera& camera,
                                    const Field& field) {
  Invertible(eye_from_world, field);
  switch (camera.projection_case()) {
    case v1::Camera::kPerspective:
      return {eye_from_world,
              ToPerspective(camera.perspective(), field / "perspective", viewport_.Aspect())};
    case v1::Camera::kFrustum:
      return {eye_from_world, ToFrustum(camera.frustum(), field / "frustum")};
    case v1::Camera::kOrthographic:
      return {eye_from_world, ToOrthographic(camera.orthographic(), field / "orthographic")};
    case v1::Camera::kProjectionMatrix: {
      const Field matrix = field / "projection_matrix";
      return {eye_from_world, Invertible(ToMatrix(camera.projection_matrix(), matrix), matrix)};
    }
    case v1::Camera::PROJECTION_NOT_SET:
      break;
  }
  const FieldOfView view =
      EnclosingFieldOfView(TransformSphere(eye_from_world, Subject(field)), viewport_.Aspect());
  return {eye_from_world, Invertible(PerspectiveClipFromEye(VolumeOf(view)), field)};
}

const Sphere& CameraMapper::Subject(const Field& field) {
  if (!subject_) subject_ = scene_.BoundingSphere();
  if (!subject_) {
    field.Refuse(
        "cannot frame a scene that a projective transform stretches to infinity; give a pose and a "
        "projection");
  }
  return *subject_;
}

}  // namespace frustum::server
