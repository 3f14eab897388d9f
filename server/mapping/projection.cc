#include "server/mapping/projection.h"

#include "core/math/angle.h"
#include "core/viewing/optics.h"
#include "server/mapping/geometry.h"
#include "server/mapping/lens.h"
#include "system/precondition.h"

namespace frustum::server {
namespace {

template <class Wire>
void CheckDepthRange(const Wire& wire, const Field& field) {
  if (wire.far() <= wire.near()) {
    (field / "far")
        .Refuse("({}) must be greater than near ({}); both are distances in front of the eye",
                wire.far(), wire.near());
  }
}

template <class Wire>
void CheckPerspectiveDepthRange(const Wire& wire, const Field& field) {
  if (wire.near() <= 0) {
    (field / "near")
        .Refuse(
            "({}) must be greater than 0 in a perspective; it is a distance in front of the eye",
            wire.near());
  }
  CheckDepthRange(wire, field);
}

ViewVolume ToVolume(const v1::ViewVolume& v, const Field& field) {
  if (v.left() == v.right())
    (field / "right").Refuse("({}) equals left, so the view has no width", v.right());
  if (v.bottom() == v.top())
    (field / "top").Refuse("({}) equals bottom, so the view has no height", v.top());
  CheckDepthRange(v, field);
  return {v.left(), v.right(), v.bottom(), v.top(), v.near(), v.far()};
}

double HalfAngleTangent(double degrees, const Field& field) {
  if (degrees <= 0 || degrees >= 180)
    field.Refuse("({}) must be greater than 0 and less than 180", degrees);
  return TanDegrees(degrees / 2);
}

// Half the height of the view at a distance of 1.
double HalfHeightOf(const v1::Perspective& p, double aspect, const Field& field) {
  if (p.has_sensor_height() != p.has_focal_length()) {
    (field / "sensor_height")
        .Refuse("and focal_length go together; give both, or an angle in their place");
  }
  if (p.has_fovx_degrees())
    return HalfAngleTangent(p.fovx_degrees(), field / "fovx_degrees") / aspect;
  if (p.has_focal_length()) {
    return Positive(p.sensor_height(), field / "sensor_height") / 2 /
           Positive(p.focal_length(), field / "focal_length");
  }
  if (!p.has_fovy_degrees())
    (field / "fovy_degrees").Refuse("is missing; give it, fovx_degrees or focal_length");
  return HalfAngleTangent(p.fovy_degrees(), field / "fovy_degrees");
}

Lens ToPerspective(const v1::Perspective& p, const Field& field, double default_aspect) {
  const double aspect = p.has_aspect() ? Positive(p.aspect(), field / "aspect") : default_aspect;
  const double top = p.near() * HalfHeightOf(p, aspect, field);
  CheckPerspectiveDepthRange(p, field);
  return {{-top * aspect, top * aspect, -top, top, p.near(), p.far()}};
}

double Cotangent(double degrees, const Field& field) {
  const auto [sine, cosine] = SinCosDegrees(degrees);
  if (sine == 0)
    field.Refuse("({}) would project along the image plane; 90 is perpendicular to it", degrees);
  return cosine / sine;
}

Lens ToOblique(const v1::Oblique& wire, const Field& field) {
  if (!wire.has_volume())
    (field / "volume").Refuse("is missing; give left, right, bottom, top, near and far in it");
  Lens lens = {
      ToVolume(wire.volume(), field / "volume"), true, {.plane_distance = wire.plane_distance()}};
  const Field direction = field / "direction";
  if (wire.has_theta_degrees() || wire.has_phi_degrees()) {
    if (wire.has_direction())
      direction.Refuse("cannot be given together with theta_degrees or phi_degrees");
    if (wire.has_theta_degrees())
      lens.shear.dx_dz = Cotangent(wire.theta_degrees(), field / "theta_degrees");
    if (wire.has_phi_degrees())
      lens.shear.dy_dz = Cotangent(wire.phi_degrees(), field / "phi_degrees");
    return lens;
  }
  const Vector3 d = ToDirection(wire.direction(), direction);
  if (d.z == 0)
    direction.Refuse(
        "{} is parallel to the image plane, and so never meets it; its z must not be 0", Show(d));
  lens.shear.dx_dz = d.x / d.z;
  lens.shear.dy_dz = d.y / d.z;
  return lens;
}

Lens FromIntrinsics(const v1::Intrinsics& k, const Field& field, const Viewport& viewport) {
  const Intrinsics intrinsics = {Positive(k.fx(), field / "fx"),
                                 Positive(k.fy(), field / "fy"),
                                 k.cx(),
                                 k.cy(),
                                 k.near(),
                                 k.far()};
  CheckPerspectiveDepthRange(k, field);
  return {VolumeOf(intrinsics, viewport.width, viewport.height)};
}

Camera ThroughScreen(Vector3 eye, const v1::Screen& wire, const Field& field) {
  const Screen screen = ToScreen(wire, field);
  if (std::abs(screen.DistanceOf(eye)) <= 1e-10 * (screen.width + screen.height)) {
    (field / "center")
        .Refuse("{} puts the eye {} in the screen's plane; move one of them", Show(screen.center),
                Show(eye));
  }
  CheckPerspectiveDepthRange(wire, field);
  return CameraThrough(screen, eye, wire.near(), wire.far());
}

}  // namespace

Screen ToScreen(const v1::Screen& wire, const Field& field) {
  constexpr double kSineOfATenthOfADegree = 0.00175;
  const Vector3 u = Unit(ToDirection(wire.u(), field / "u"));
  const Vector3 v = Unit(ToDirection(wire.v(), field / "v"));
  if (std::abs(Dot(u, v)) > kSineOfATenthOfADegree) {
    (field / "v")
        .Refuse("{} is not perpendicular to u {}; a screen is a rectangle",
                Show(ToVector(wire.v())), Show(ToVector(wire.u())));
  }
  return {ToVector(wire.center()), u, v, Positive(wire.width(), field / "width"),
          Positive(wire.height(), field / "height")};
}

Camera WithProjection(const Matrix4& eye_from_world, const v1::Camera& camera, const Field& field,
                      const Viewport& viewport, const Convention& convention) {
  FRUSTUM_REQUIRE(camera.projection_case() != v1::Camera::PROJECTION_NOT_SET);
  const Field at =
      field / v1::Camera::descriptor()->FindFieldByNumber(camera.projection_case())->name();
  Camera result = {eye_from_world};
  if (camera.has_perspective()) {
    result.lens = ToPerspective(camera.perspective(), at, viewport.Aspect());
  } else if (camera.has_frustum()) {
    CheckPerspectiveDepthRange(camera.frustum(), at);
    result.lens = {ToVolume(camera.frustum(), at)};
  } else if (camera.has_orthographic()) {
    result.lens = {ToVolume(camera.orthographic(), at), true};
  } else if (camera.has_oblique()) {
    result.lens = ToOblique(camera.oblique(), at);
  } else if (camera.has_intrinsics()) {
    result.lens = FromIntrinsics(camera.intrinsics(), at, viewport);
    result.optics = ToOptics(camera.intrinsics(), at);
  } else if (camera.has_equirectangular()) {
    const double near = camera.equirectangular().near();
    const double far = camera.equirectangular().far();
    CheckPerspectiveDepthRange(camera.equirectangular(), at);
    result.lens = {ViewVolume{-near, near, -near, near, near, far}};
    result.optics =
        std::make_shared<Optics>(LensModel::kEquirectangular, std::span<double>(), near, far);
  } else if (camera.has_screen()) {
    result = ThroughScreen(result.Eye(), camera.screen(), at);
  } else if (camera.has_view_matrix()) {
    result.eye_from_world = OpenGlView(convention, eye_from_world);
  }
  result.clip_from_eye =
      result.lens ? ClipFromEye(*result.lens)
                  : OpenGlProjection(convention, ToMatrix(camera.projection_matrix(), at));
  if (camera.intrinsics().skew() != 0) {
    // OpenCV's y points down. No view volume is slanted like this.
    Matrix4 slant;
    slant(0, 1) = -camera.intrinsics().skew() / camera.intrinsics().fx();
    result.clip_from_eye = result.clip_from_eye * slant;
    result.lens.reset();
  }
  CheckInvertible(result.clip_from_eye, at);
  return result;
}

}  // namespace frustum::server
