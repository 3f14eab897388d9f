// Blinn, "Models of Light Reflection for Computer Synthesized Pictures" (1977).
#if defined(FRUSTUM_CORE_SHADE_LIGHTING_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_LIGHTING_INL_H
#undef FRUSTUM_CORE_SHADE_LIGHTING_INL_H
#else
#define FRUSTUM_CORE_SHADE_LIGHTING_INL_H
#endif

#include "core/shade/channel-inl.h"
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
  return IsShiny(surface) || std::ranges::any_of(surface.view->scene.lights, is_point);
}

// Writes `specular` only for a shiny surface.
HWY_INLINE void Illuminate(const Surface& surface, const LitPoints& points, int count,
                           Illumination& out) {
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

  for (const Light& light : scene.lights) {
    const bool is_point = light.source.w != 0;
    const Vectors source = is_point ? Splat(surface.PositionOf(light)) : Splat(Xyz(light.source));
    const Vectors color = Splat(light.color);
    const Vectors highlight = Splat(light.color * material.specular);
    for (int i = 0; i < count; i += kLanes) {
      const Vectors n = points.normal.Get(i);
      const Vectors l = is_point ? Unit(source - points.position.Get(i)) : source;
      const Floats n_dot_l = Dot(n, l);
      const auto faces_light = n_dot_l > hn::Zero(kF32);
      if (hn::AllFalse(kF32, faces_light)) continue;
      out.diffuse.Put(i, out.diffuse.Get(i) + hn::IfThenElseZero(faces_light, n_dot_l) * color);
      if (!shiny) continue;

      const Vectors half = l - from_eye.Get(i);
      const Floats n_dot_h = hn::Min(PositivePart(Dot(n, half) * InverseLength(half)), Splat(1.0F));
      const Floats strength = hn::IfThenElseZero(faces_light, Power(n_dot_h, shininess));
      out.specular.Put(i, out.specular.Get(i) + strength * highlight);
    }
  }
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
