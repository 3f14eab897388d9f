// Phong, "Illumination for Computer Generated Pictures" (1975), and Blinn, "Models of Light
// Reflection for Computer Synthesized Pictures" (1977).
#if defined(FRUSTUM_CORE_SHADE_LIGHTING_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_LIGHTING_INL_H
#undef FRUSTUM_CORE_SHADE_LIGHTING_INL_H
#else
#define FRUSTUM_CORE_SHADE_LIGHTING_INL_H
#endif

#include "core/shade/batch_geometry-inl.h"
#include "core/shade/channel-inl.h"
#include "core/shade/light_ways-inl.h"
#include "core/shade/shadow_rays.h"
#include "core/shade/surface.h"
#include "core/simd/power-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// A lit colour is albedo x diffuse + added.
struct Illumination {
  VectorChannel diffuse, added;
  VectorChannel from_viewer;  // Unit vectors, which all the lights share.
};

// The square of the cosine that a highlight is a power of, or 0 where that is negative. With the
// square and half the exponent, Blinn's half vector needs no root.
HWY_INLINE Floats SquaredHighlightCosine(Highlight kind, const Vectors& n, const Vectors& l,
                                         const Vectors& from_viewer) {
  if (kind == Highlight::kPhong) {
    const Floats r_dot_v = PositivePart(Dot(l - (Splat(2.0F) * Dot(n, l)) * n, from_viewer));
    return r_dot_v * r_dot_v;
  }
  const Vectors half = l - from_viewer;
  const Floats n_dot_half = PositivePart(Dot(n, half));
  return n_dot_half * n_dot_half / (Dot(half, half) + Splat(0x1p-120F));
}

// Adds one light, with a direction that `towards_light(i)` gives and the share of its colour that
// `strength(i)` does.
template <class TowardsLight, class Strength>
HWY_INLINE void AddLight(const Surface& surface, const Light& light,
                         const TowardsLight& towards_light, const Strength& strength,
                         const VectorChannel& normal, int lanes, ShadowRays* shadows,
                         Illumination& out) {
  const LightingOptions& options = surface.view->options.lighting;
  Channel cosine;
  Channel reaching;
  const auto reaches_shade = hn::FirstN(kF32, options.highlights_in_shade ? kLanes : 0);
  auto any_reached = hn::FirstN(kF32, 0);
  for (int i = 0; i < lanes; i += kLanes) {
    const Floats n_dot_l = Dot(normal.Get(i), towards_light(i));
    const auto faces_light = n_dot_l > hn::Zero(kF32);
    const auto reached = hn::Or(faces_light, reaches_shade);
    any_reached = hn::Or(any_reached, reached);
    cosine.Put(i, hn::IfThenElseZero(faces_light, n_dot_l));
    reaching.Put(i, hn::IfThenElseZero(reached, strength(i)));
  }
  if (hn::AllFalse(kF32, any_reached)) return;
  if (shadows != nullptr && light.shadows) shadows->Dim(light, reaching.values);
  const Vectors color = Splat(light.color);
  for (int i = 0; i < lanes; i += kLanes)
    out.diffuse.Put(i, out.diffuse.Get(i) + (cosine.Get(i) * reaching.Get(i)) * color);
  if (!surface.shiny) return;

  const Highlight kind = options.highlight;
  const Floats faintest = Splat(surface.faintest_squared_cosine);
  auto any_shines = hn::FirstN(kF32, 0);
  for (int i = 0; i < lanes; i += kLanes) {
    const Floats squared =
        SquaredHighlightCosine(kind, normal.Get(i), towards_light(i), out.from_viewer.Get(i));
    const auto shines = squared >= faintest;
    any_shines = hn::Or(any_shines, shines);
    cosine.Put(i, hn::IfThenElseZero(shines, hn::Min(squared, Splat(1.0F))));
  }
  if (hn::AllFalse(kF32, any_shines)) return;
  const Material& material = surface.instance->material;
  const Vectors highlight = Splat(light.color * material.specular);
  const auto exponent = static_cast<float>(material.shininess / 2);
  for (int i = 0; i < lanes; i += kLanes)
    out.added.Put(
        i, out.added.Get(i) + (Power(cosine.Get(i), exponent) * reaching.Get(i)) * highlight);
}

// Sums all the lights at each point. Writes `added` only for a surface that `adds_light`. If
// `shadows` is not null, there must be one point for each sample.
HWY_NOINLINE inline void Illuminate(const Surface& surface, const LitPoints& points, int lanes,
                                    ShadowRays* shadows, Illumination& out) {
  const Vector3 ambient = surface.view->scene.ambient;
  const std::optional<Vector3>& own_share = surface.instance->material.ambient;
  const Vectors on_albedo = Splat(own_share ? Vector3{} : ambient);
  const Vectors beside_albedo = Splat(own_share.value_or(Vector3{}) * ambient);
  for (int i = 0; i < lanes; i += kLanes) out.diffuse.Put(i, on_albedo);
  for (int i = 0; surface.adds_light && i < lanes; i += kLanes) out.added.Put(i, beside_albedo);
  if (surface.shiny)
    FindWaysFromViewer(surface, surface.view->viewer, points.position, lanes, out.from_viewer);
  for (const Light& light : surface.view->lights) {
    if (light.source.w == 0) {
      const Vectors direction = Splat(Xyz(light.source));
      AddLight(
          surface, light, [&](int /*i*/) HWY_ATTR { return direction; },
          [&](int /*i*/) HWY_ATTR { return Splat(1.0F); }, points.normal, lanes, shadows, out);
      continue;
    }
    VectorChannel direction;
    Channel strength;
    FindWaysToLight(surface, light, points.position, lanes, direction, strength);
    AddLight(
        surface, light, [&](int i) HWY_ATTR { return direction.Get(i); },
        [&](int i) HWY_ATTR { return strength.Get(i); }, points.normal, lanes, shadows, out);
  }
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
