// The ways in which APIs and textbooks state one and the same pipeline. Frustum works in OpenGL's,
// and converts at the edges.
#pragma once

#include "core/viewing/camera.h"
#include "core/viewing/viewport.h"

namespace frustum {

// What a perspective puts in clip w, in terms of the distance along the view direction.
enum class ClipW { kDistance, kNegativeDistance, kDistanceOverFar };

// Whose factors a projection is split into.
enum class Textbook { kOpenGl, kShirley, kVanDam };

// The defaults are OpenGL's.
struct Convention {
  bool left_handed_world = false;
  bool eye_looks_along_plus_z = false;
  double ndc_near = -1, ndc_far = 1;
  bool ndc_y_down = false;
  ClipW clip_w = ClipW::kDistance;
  bool screen_origin_top_left = false;
  bool screen_z_as_ndc = false;  // Otherwise from 0 (near) to 1 (far).
  bool floor_screen_xy = false;
  Textbook textbook = Textbook::kOpenGl;

  friend bool operator==(const Convention&, const Convention&) = default;
};

inline constexpr Convention kOpenGl;
inline constexpr Convention kWebGpu = {
    .ndc_near = 0, .screen_origin_top_left = true, .screen_z_as_ndc = true};
inline constexpr Convention kVulkan = {
    .ndc_near = 0, .ndc_y_down = true, .screen_origin_top_left = true, .screen_z_as_ndc = true};
inline constexpr Convention kDirect3d = {.left_handed_world = true,
                                         .eye_looks_along_plus_z = true,
                                         .ndc_near = 0,
                                         .screen_origin_top_left = true,
                                         .screen_z_as_ndc = true};
inline constexpr Convention kEyePlusZ = {.eye_looks_along_plus_z = true};
inline constexpr Convention kShirley = {.ndc_near = 1,
                                        .ndc_far = -1,
                                        .clip_w = ClipW::kNegativeDistance,
                                        .screen_z_as_ndc = true,
                                        .textbook = Textbook::kShirley};
inline constexpr Convention kVanDam = {.ndc_near = 0,
                                       .clip_w = ClipW::kDistanceOverFar,
                                       .screen_z_as_ndc = true,
                                       .floor_screen_xy = true,
                                       .textbook = Textbook::kVanDam};

// The camera that takes the picture: the mirror image, if the convention's world is left-handed.
// This is all that a convention does to a picture. The functions below only rename numbers.
Camera InWorldOf(const Convention& convention, Camera camera);

// The convention's eye space from OpenGL's. It is its own inverse.
Matrix4 EyeRestatement(const Convention& convention);

// The convention's clip space from OpenGL's, for this projection.
Matrix4 ClipRestatement(const Convention& convention, const Matrix4& clip_from_eye);

// OpenGL's view and projection matrices, from those that are stated in the convention.
Matrix4 OpenGlView(const Convention& convention, const Matrix4& eye_from_world);
Matrix4 OpenGlProjection(const Convention& convention, const Matrix4& clip_from_eye);

// A camera and a viewport as a convention states them.
struct Pipeline {
  Pipeline(const Convention& convention, const Camera& camera, const Viewport& viewport,
           int image_height);

  // Takes a point of clip space through the divide and the viewport, and rounds x and y down if the
  // convention does that.
  Vector3 ToScreen(Vector4 clip) const {
    const Vector3 screen = Xyz(screen_from_ndc * Point(DivideByW(clip)));
    return floor_screen_xy ? Vector3{std::floor(screen.x), std::floor(screen.y), screen.z} : screen;
  }

  Matrix4 eye_from_world, clip_from_eye, screen_from_ndc;
  Matrix4 clip_from_opengl_clip;
  bool floor_screen_xy;
};

}  // namespace frustum
