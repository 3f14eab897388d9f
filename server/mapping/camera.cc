#include "server/mapping/camera.h"

#include "core/scene/clearance.h"
#include "core/scene/outline.h"
#include "core/viewing/classical.h"
#include "core/viewing/framing.h"
#include "server/mapping/enums.h"
#include "server/mapping/geometry.h"
#include "server/mapping/lens.h"
#include "server/mapping/pose.h"
#include "server/mapping/projection.h"

namespace frustum::server {
namespace {

bool HasProjection(const v1::Camera& wire) {
  return wire.projection_case() != v1::Camera::PROJECTION_NOT_SET;
}

[[noreturn]] void RefuseUnbounded(const Field& field) {
  field.Refuse(
      "cannot frame a scene that a projective transform stretches to infinity; give a pose and a "
      "projection");
}

}  // namespace

Camera CameraMapper::ToCamera(const v1::Camera& wire, const Field& field) {
  Camera camera = wire.has_view() ? ToClassical(wire, field) : Camera{ToPose(wire, field)};
  CheckInvertible(camera.eye_from_world, field);
  if (wire.enclose_scene())
    return WithProjection(camera.eye_from_world, Enclosing(wire, camera.eye_from_world, field),
                          field, viewport_, convention_);
  if (HasProjection(wire))
    return WithProjection(camera.eye_from_world, wire, field, viewport_, convention_);
  if (!wire.has_view()) {
    camera = Camera::WithLens(camera.eye_from_world,
                              {VolumeOf(AroundScene(camera.eye_from_world, false, field))});
  }
  CheckInvertible(camera.clip_from_eye, field);
  return camera;
}

FieldOfView CameraMapper::AroundScene(const Matrix4& eye_from_world, bool is_wide,
                                      const Field& field) {
  // The corners of a near plane are at most so many times as far off as its middle.
  constexpr double kCornerReach = 8;
  // What is nearer than this share of the far distance is lost in the rounding of floats.
  constexpr double kTouching = 1e-8;
  Sphere subject = TransformSphere(eye_from_world, Subject(field));
  if (is_wide) subject.center = {0, 0, -Length(subject.center)};
  FieldOfView around = EnclosingFieldOfView(subject, viewport_.Aspect());
  if (around.near < -subject.center.z - subject.radius) return around;

  // The scene may reach the eye, so the near plane is only a guess until it is known to cut
  // nothing.
  const Matrix4 world_from_eye = Inverse(eye_from_world).value();
  const Sphere unit = TransformSphere(world_from_eye, {{}, 1});
  const double reach = kCornerReach * unit.radius * around.near;
  const double clear =
      ClearanceAround(scene_, unit.center, kTouching * unit.radius * around.far, reach);
  around.near *= clear / reach;
  return around;
}

v1::Camera CameraMapper::Enclosing(v1::Camera wire, const Matrix4& eye_from_world,
                                   const Field& field) {
  const FieldOfView around = AroundScene(eye_from_world, HasWideLens(wire), field);
  const auto enclose = [&](auto* lens) {
    lens->set_near(around.near);
    lens->set_far(around.far);
  };
  if (wire.has_perspective()) {
    enclose(wire.mutable_perspective());
  } else if (wire.has_intrinsics()) {
    enclose(wire.mutable_intrinsics());
  } else if (wire.has_equirectangular()) {
    enclose(wire.mutable_equirectangular());
  } else if (wire.has_orthographic()) {
    // Parallel rays start all over the eye's plane, and their depth loses nothing by that.
    wire.mutable_orthographic()->set_near(0);
    wire.mutable_orthographic()->set_far(around.far);
  } else {
    (field / "enclose_scene")
        .Refuse("needs a perspective or intrinsics, a panorama or an orthographic projection");
  }
  return wire;
}

std::array<Camera, 4> CameraMapper::ToSheet(const v1::Camera& wire, const Field& field,
                                            double aspect) {
  if (wire.has_orbit_degrees())
    (field / "view").Refuse("(sheet) cannot turn; choose a single view");
  std::array<Camera, 4> cameras = FrameSheet(SubjectOutline(wire, field), aspect);
  for (const Camera& camera : cameras) CheckInvertible(camera.clip_from_eye, field);
  return cameras;
}

Camera CameraMapper::ToClassical(const v1::Camera& wire, const Field& field) {
  if (wire.view() == v1::CLASSICAL_VIEW_UNSPECIFIED) (field / "view").Refuse("names no view");
  if (wire.view() == v1::CLASSICAL_VIEW_SHEET) {
    (field / "view")
        .Refuse(
            "(sheet) is four cameras, and one is needed here; choose front, top, right or "
            "isometric");
  }
  const auto view = FromWire(wire.view());
  const std::vector<Vector3>& outline = SubjectOutline(wire, field);
  return wire.has_orbit_degrees()
             ? FrameOrbitingView(view, outline, viewport_.Aspect(), wire.orbit_degrees())
             : FrameView(view, outline, viewport_.Aspect());
}

Matrix4 CameraMapper::ToPose(const v1::Camera& wire, const Field& field) {
  if (wire.pose_case() == v1::Camera::POSE_NOT_SET && !HasProjection(wire)) {
    return EyeFromWorld(
        Orbit(FramingPose(Subject(field), viewport_.Aspect()), wire.orbit_degrees()));
  }
  if (wire.has_orbit_degrees() && !wire.has_look_at())
    field.Refuse("has no target to circle; give it a look_at pose or a view");
  return ToEyeFromWorld(wire, field);
}

StereoBase CameraMapper::ToStereoBase(const v1::Stereo& stereo, const v1::Camera& wire,
                                      const Camera& camera) {
  // The stereographer's rule for a comfortable depth.
  constexpr double kDistancesPerSeparation = 30;
  const Field field("options.stereo");
  if (IsParallel(camera.clip_from_eye))
    field.Refuse("needs a perspective; a parallel view has no eye to move");
  if (camera.optics)
    field.Refuse("needs a pinhole camera; give each eye of a lens as a camera of its own");
  const Field distance_field = field / "zero_parallax_distance";
  const double distance = stereo.has_zero_parallax_distance()
                              ? Positive(stereo.zero_parallax_distance(), distance_field)
                              : DistanceOfInterest(wire, camera);
  if (distance <= 0)
    distance_field.Refuse("is needed, since the scene's centre is not in front of the eye");
  if (stereo.eye_separation() < 0)
    (field / "eye_separation").Refuse("({}) must not be negative", stereo.eye_separation());
  const StereoBase base = {
      stereo.has_eye_separation() ? stereo.eye_separation() : distance / kDistancesPerSeparation,
      distance};
  CheckInvertible(SplitIntoEyes(camera, base).left.clip_from_eye, field);
  return base;
}

double CameraMapper::DistanceOfInterest(const v1::Camera& wire, const Camera& camera) {
  if (wire.has_screen()) return std::abs(ToScreen(wire.screen(), {}).DistanceOf(camera.Eye()));
  const Vector3 point = wire.has_look_at() ? ToVector(wire.look_at().target())
                                           : Subject(Field("options.stereo")).center;
  return -(camera.eye_from_world * Point(point)).z;
}

const Sphere& CameraMapper::Subject(const Field& field) {
  if (!subject_) subject_ = BoundingSphere(scene_);
  if (!subject_) RefuseUnbounded(field);
  return *subject_;
}

const std::vector<Vector3>& CameraMapper::SubjectOutline(const v1::Camera& wire,
                                                         const Field& field) {
  if (HasProjection(wire))
    (field / "view").Refuse("chooses its own projection; leave out the one that is given");
  if (!outline_) outline_ = Outline(scene_);
  if (!outline_) RefuseUnbounded(field / "view");
  return *outline_;
}

}  // namespace frustum::server
