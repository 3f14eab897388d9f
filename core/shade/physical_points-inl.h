#if defined(FRUSTUM_CORE_SHADE_PHYSICAL_POINTS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_PHYSICAL_POINTS_INL_H
#undef FRUSTUM_CORE_SHADE_PHYSICAL_POINTS_INL_H
#else
#define FRUSTUM_CORE_SHADE_PHYSICAL_POINTS_INL_H
#endif

#include "core/shade/channel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// A reference::PhysicalPoint for each sample. The coat's channels and the sheen's are filled only
// for a material that has those.
struct PhysicalPoints {
  VectorChannel base_color, normal, emissive, reflectance;
  Channel alpha;  // The vertex's times the texel's.
  Channel metallic, roughness, occlusion, specular, transmission;
  Channel clearcoat, clearcoat_roughness;
  VectorChannel clearcoat_normal, sheen_color;
  Channel sheen_roughness;
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
