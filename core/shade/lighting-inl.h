// Blinn, "Models of Light Reflection for Computer Synthesized Pictures" (1977).
#if defined(FRUSTUM_CORE_SHADE_LIGHTING_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_LIGHTING_INL_H
#undef FRUSTUM_CORE_SHADE_LIGHTING_INL_H
#else
#define FRUSTUM_CORE_SHADE_LIGHTING_INL_H
#endif

#include "core/shade/channel-inl.h"
#include "core/shade/shadow_rays.h"
#include "core/shade/surface.h"
#include "core/simd/power-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// Points to light: positions in the space of Surface::lit_from_local, and unit normals.
struct LitPoints {
  VectorChannel position, normal;
};

// A lit colour is albedo x diffuse + specular.
struct Illumination {
  VectorChannel diffuse, specular;
};

HWY_INLINE bool IsShiny(const Surface& surface) {
  return surface.instance->material.specular != Vector3{};
}

// If not, Illuminate does not read positions.
HWY_INLINE bool LightingNeedsPositions(const Surface& surface) {
  const auto is_point = [](const Light& light) { return light.source.w != 0; };
  return IsShiny(surface) || std::ranges::any_of(surface.view->lights, is_point);
}

// Writes `specular` only for a shiny surface. With `shadows`, each point is a sample's.
HWY_INLINE void Illuminate(const Surface& surface, const LitPoints& points, int count,
                           const ShadowRays* shadows, Illumination& out) {
  const Scene& scene = surface.view->scene;
  const Material& material = surface.instance->material;
  const bool shiny = IsShiny(surface);
  const auto shininess = static_cast<float>(material.shininess);

  VectorChannel from_eye;
  const Vectors ambient = Splat(scene.ambient);
  for (int i = 0; i < count; i += kLanes) out.diffuse.Put(i, ambient);
  for (int i = 0; shiny && i < count; i += kLanes) {
    out.specular.Put(i, Splat(Vector3{}));
    from_eye.Put(i, Unit(points.position.Get(i)));
  }

  for (const Light& light : surface.view->lights) {
    const bool is_point = light.source.w != 0;
    const Vectors source = is_point ? Splat(surface.PositionOf(light)) : Splat(Xyz(light.source));
    const Vectors color = Splat(light.color);
    const Vectors highlight = Splat(light.color * material.specular);
    const auto towards_light = [&](int i) HWY_ATTR {
      return is_point ? Unit(source - points.position.Get(i)) : source;
    };
    const bool shadowed = shadows != nullptr && light.shadows;
    Channel reaching;
    for (int i = 0; shadowed && i < count; i += kLanes)
      reaching.Put(i,
                   hn::IfThenElseZero(Dot(points.normal.Get(i), towards_light(i)) > hn::Zero(kF32),
                                      Splat(1.0F)));
    if (shadowed) shadows->Dim(light, reaching.values);
    const auto dimmed = [&](Floats strength, int i)
                            HWY_ATTR { return shadowed ? strength * reaching.Get(i) : strength; };

    for (int i = 0; i < count; i += kLanes) {
      const Vectors n = points.normal.Get(i);
      const Vectors l = towards_light(i);
      const Floats n_dot_l = Dot(n, l);
      const auto faces_light = n_dot_l > hn::Zero(kF32);
      if (hn::AllFalse(kF32, faces_light)) continue;
      out.diffuse.Put(
          i, out.diffuse.Get(i) + dimmed(hn::IfThenElseZero(faces_light, n_dot_l), i) * color);
      if (!shiny) continue;

      const Vectors half = l - from_eye.Get(i);
      const Floats n_dot_h = hn::Min(PositivePart(Dot(n, half) * InverseLength(half)), Splat(1.0F));
      const Floats strength = hn::IfThenElseZero(faces_light, Power(n_dot_h, shininess));
      out.specular.Put(i, out.specular.Get(i) + dimmed(strength, i) * highlight);
    }
  }
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
