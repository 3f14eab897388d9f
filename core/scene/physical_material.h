// The material of glTF 2.0, appendix B, and of its KHR_materials extensions.
#pragma once

#include "core/math/vector.h"

namespace frustum {

// The base colour is the Material's albedo. Each factor multiplies the map of its name.
struct PhysicalMaterial {
  bool HasSheen() const { return sheen_color != Vector3{}; }

  double metallic = 0, roughness = 0.5;
  Vector3 emissive;
  double normal_scale = 1, occlusion_strength = 1;
  // The share of light that a non-metal reflects head-on, before it is limited to 1 and multiplied
  // by `specular`.
  Vector3 reflectance = {0.04, 0.04, 0.04};
  double specular = 1;
  double clearcoat = 0, clearcoat_roughness = 0, clearcoat_normal_scale = 1;
  Vector3 sheen_color;
  double sheen_roughness = 0;
  double transmission = 0;
  Vector3 transmission_color = {1, 1, 1};
};

// A coat has an index of refraction of 1.5.
inline constexpr double kCoatReflectance = 0.04;
// A light is a point, whose mirror image in a smoother surface would fall between the samples.
inline constexpr double kLeastRoughness = 0.045;
// Smoother cloth has all its sheen within a rounding error of the outline.
inline constexpr double kLeastSheenRoughness = 0.07;
// An interpolated normal can face away from the eye. It is shaded as if it were this near to
// grazing.
inline constexpr double kLeastViewCosine = 1e-4;

}  // namespace frustum
