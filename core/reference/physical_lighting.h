// Lights a physically based material: glTF 2.0, appendix B, with its coat and its sheen.
#pragma once

#include "core/pipeline/view.h"

namespace frustum::reference {

// A material at one point, with its maps read. Normals are unit vectors in the world.
struct PhysicalPoint {
  Vector3 base_color, normal, emissive;
  double metallic, roughness, occlusion;
  Vector3 reflectance;  // Of a non-metal, head-on and before `specular`.
  double specular;
  double clearcoat, clearcoat_roughness;
  Vector3 clearcoat_normal;
  Vector3 sheen_color;
  double sheen_roughness;
  double transmission;
};

// The light that a point of the world sends to the viewer, without any that passes through it.
Vector3 Radiance(const View& view, Vector3 position, const PhysicalPoint& point);

Vector3 ToneMapped(Vector3 radiance, const ToneOptions& options);

}  // namespace frustum::reference
