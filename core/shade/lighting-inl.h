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
  VectorChannel from_eye;  // Unit vectors, which all the lights share.
};

// Adds one light, with a direction that `towards_light(i)` gives.
template <class TowardsLight>
HWY_INLINE void AddLight(const Surface& surface, const Light& light,
                         const TowardsLight& towards_light, const VectorChannel& normal, int lanes,
                         const ShadowRays* shadows, Illumination& out) {
  Channel cosine;
  Channel reaching;
  auto any_faces_light = hn::FirstN(kF32, 0);
  for (int i = 0; i < lanes; i += kLanes) {
    const Floats n_dot_l = Dot(normal.Get(i), towards_light(i));
    const auto faces_light = n_dot_l > hn::Zero(kF32);
    any_faces_light = hn::Or(any_faces_light, faces_light);
    cosine.Put(i, hn::IfThenElseZero(faces_light, n_dot_l));
    reaching.Put(i, hn::IfThenElseZero(faces_light, Splat(1.0F)));
  }
  if (hn::AllFalse(kF32, any_faces_light)) return;
  if (shadows != nullptr && light.shadows) shadows->Dim(light, reaching.values);
  const Vectors color = Splat(light.color);
  for (int i = 0; i < lanes; i += kLanes)
    out.diffuse.Put(i, out.diffuse.Get(i) + (cosine.Get(i) * reaching.Get(i)) * color);
  if (!surface.shiny) return;

  // With the square of n.h and half the exponent, no root is needed.
  const Floats faintest = Splat(surface.faintest_squared_cosine);
  auto any_shines = hn::FirstN(kF32, 0);
  for (int i = 0; i < lanes; i += kLanes) {
    const Vectors half = towards_light(i) - out.from_eye.Get(i);
    const Floats n_dot_half = PositivePart(Dot(normal.Get(i), half));
    const Floats squared = n_dot_half * n_dot_half / (Dot(half, half) + Splat(0x1p-120F));
    const auto shines = squared >= faintest;
    any_shines = hn::Or(any_shines, shines);
    cosine.Put(i, hn::IfThenElseZero(shines, hn::Min(squared, Splat(1.0F))));
  }
  if (hn::AllFalse(kF32, any_shines)) return;
  const Material& material = surface.instance->material;
  const Vectors highlight = Splat(light.color * material.specular);
  const auto exponent = static_cast<float>(material.shininess / 2);
  for (int i = 0; i < lanes; i += kLanes)
    out.specular.Put(
        i, out.specular.Get(i) + (Power(cosine.Get(i), exponent) * reaching.Get(i)) * highlight);
}

// Sums all the lights at each point. Writes `specular` only for a shiny surface. If `shadows` is
// not null, there must be one point for each sample.
HWY_NOINLINE inline void Illuminate(const Surface& surface, const LitPoints& points, int lanes,
                                    const ShadowRays* shadows, Illumination& out) {
  const Vectors ambient = Splat(surface.view->scene.ambient);
  for (int i = 0; i < lanes; i += kLanes) out.diffuse.Put(i, ambient);
  for (int i = 0; surface.shiny && i < lanes; i += kLanes) {
    out.specular.Put(i, Splat(Vector3{}));
    out.from_eye.Put(i, Unit(points.position.Get(i)));
  }
  for (const Light& light : surface.view->lights) {
    if (light.source.w == 0) {
      const Vectors direction = Splat(Xyz(light.source));
      AddLight(
          surface, light, [&](int /*i*/) HWY_ATTR { return direction; }, points.normal, lanes,
          shadows, out);
      continue;
    }
    const Vectors source = Splat(surface.PositionOf(light));
    VectorChannel direction;
    for (int i = 0; i < lanes; i += kLanes) direction.Put(i, Unit(source - points.position.Get(i)));
    AddLight(
        surface, light, [&](int i) HWY_ATTR { return direction.Get(i); }, points.normal, lanes,
        shadows, out);
  }
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
