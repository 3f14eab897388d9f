// The variations on shading that textbooks and courses teach.
#pragma once

#include "core/viewing/camera.h"

namespace frustum {

// Blinn's n.h, or Phong's r.v.
enum class Highlight { kBlinn, kPhong };

struct LightingOptions {
  // Whom highlights are for, in the world: a point, or a unit direction.
  Vector4 ViewerFor(const Matrix4& world_from_eye) const {
    const Vector3 world = Xyz(world_from_eye * viewer);
    return viewer.w == 0 ? Direction(Unit(world)) : Point(world);
  }

  Highlight highlight = Highlight::kBlinn;
  bool highlights_in_shade = false;  // They show even where n.l is not above 0.
  bool clamp_at_vertices = false;    // For Gouraud shading.
  bool one_sided = false;            // A back face is lit with the normal of its front.
  Vector4 viewer = Point({});        // In eye space: a point, or a direction.
};

enum class ToneMapping { kPbrNeutral, kNone };

// From the light of a physically based material to a colour.
struct ToneOptions {
  ToneMapping mapping = ToneMapping::kPbrNeutral;
  double exposure = 1;
};

// The constants of the Khronos PBR Neutral Tone Mapper (2024).
namespace pbr_neutral {
inline constexpr double kReflectance = 0.04;  // Of a common material, which it takes out again.
inline constexpr double kStartOfCompression = 0.8 - kReflectance;
inline constexpr double kDesaturation = 0.15;
}  // namespace pbr_neutral

// How Shading::kDepth turns depths into greys. Requires that `black` and `white` differ.
struct DepthShades {
  bool by_distance = false;  // Along the view axis. Otherwise from 0 at near to 1 at far.
  double black = 0, white = 1;
};

// The grey of a point of the world, as the ratio of two linear functions.
struct DepthRamp {
  DepthRamp() = default;
  DepthRamp(const DepthShades& shades, const Matrix4& eye_from_world,
            const Matrix4& clip_from_eye) {
    const Matrix4 clip = clip_from_eye * eye_from_world;
    denominator = shades.by_distance ? eye_from_world.Row(3) : clip.Row(3);
    const Vector4 depth =
        shades.by_distance ? -1 * eye_from_world.Row(2) : 0.5 * (clip.Row(2) + clip.Row(3));
    numerator = 1 / (shades.white - shades.black) * (depth - shades.black * denominator);
  }

  double At(Vector4 world) const { return Dot(numerator, world) / Dot(denominator, world); }

  Vector4 numerator, denominator;
};

}  // namespace frustum
