#include "core/viewing/convention.h"

#include <cmath>

#include "core/viewing/transform.h"

namespace frustum {
namespace {

Matrix4 NdcRestatement(const Convention& c) {
  return Translate({0, 0, (c.ndc_far + c.ndc_near) / 2}) *
         Scale({1, c.ndc_y_down ? -1.0 : 1.0, (c.ndc_far - c.ndc_near) / 2});
}

Matrix4 WorldRestatement(const Convention& c) {
  return Scale({c.left_handed_world ? -1.0 : 1.0, 1, 1});
}

// The factor on all four clip coordinates, which the division by w takes out again.
double HomogeneousScale(ClipW clip_w, const Matrix4& clip_from_eye) {
  if (IsParallel(clip_from_eye) || clip_w == ClipW::kDistance) return 1;
  if (clip_w == ClipW::kNegativeDistance) return -1;
  const Vector4 far_plane = clip_from_eye.Row(3) - clip_from_eye.Row(2);
  const double w_on_far_plane = Dot(clip_from_eye.Row(3), {0, 0, -far_plane.w / far_plane.z, 1});
  return std::isnormal(w_on_far_plane) && w_on_far_plane > 0 ? 1 / w_on_far_plane : 1;
}

}  // namespace

Camera InWorldOf(const Convention& convention, Camera camera) {
  camera.eye_from_world = WorldRestatement(convention) * camera.eye_from_world;
  return camera;
}

Matrix4 EyeRestatement(const Convention& convention) {
  return Scale({1, 1, convention.eye_looks_along_plus_z ? -1.0 : 1.0});
}

Matrix4 ClipRestatement(const Convention& convention, const Matrix4& clip_from_eye) {
  return HomogeneousScale(convention.clip_w, clip_from_eye) * NdcRestatement(convention);
}

Matrix4 OpenGlView(const Convention& convention, const Matrix4& eye_from_world) {
  return WorldRestatement(convention) * EyeRestatement(convention) * eye_from_world;
}

Matrix4 OpenGlProjection(const Convention& convention, const Matrix4& clip_from_eye) {
  const bool negated = convention.clip_w == ClipW::kNegativeDistance && !IsParallel(clip_from_eye);
  return (negated ? -1 : 1) * Inverse(NdcRestatement(convention)).value() * clip_from_eye *
         EyeRestatement(convention);
}

Pipeline::Pipeline(const Convention& convention, const Camera& camera, const Viewport& viewport,
                   int image_height)
    : eye_from_world(EyeRestatement(convention) * camera.eye_from_world),
      clip_from_opengl_clip(ClipRestatement(convention, camera.clip_from_eye)),
      floor_screen_xy(convention.floor_screen_xy) {
  clip_from_eye = clip_from_opengl_clip * camera.clip_from_eye * EyeRestatement(convention);
  screen_from_ndc = ScreenFromNdc(viewport) * Inverse(NdcRestatement(convention)).value();
  if (convention.screen_origin_top_left) {
    screen_from_ndc =
        Translate({0, static_cast<double>(image_height), 0}) * Scale({1, -1, 1}) * screen_from_ndc;
  }
  if (convention.screen_z_as_ndc) {
    screen_from_ndc(2, 2) = 1;
    screen_from_ndc(2, 3) = 0;
  }
}

}  // namespace frustum
