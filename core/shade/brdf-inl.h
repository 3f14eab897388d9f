// The terms of core/pipeline/brdf.h and the tone mapping, for each lane.
#if defined(FRUSTUM_CORE_SHADE_BRDF_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_BRDF_INL_H
#undef FRUSTUM_CORE_SHADE_BRDF_INL_H
#else
#define FRUSTUM_CORE_SHADE_BRDF_INL_H
#endif

#include "core/pipeline/lighting.h"
#include "core/scene/physical_material.h"
#include "core/simd/power-inl.h"
#include "core/simd/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

HWY_INLINE Floats SplatFloat(double value) { return Splat(static_cast<float>(value)); }

HWY_INLINE Floats ViewCosine(const Vectors& n, const Vectors& v) {
  return hn::Min(Greater(Dot(n, v), SplatFloat(kLeastViewCosine)), Splat(1.0F));
}

HWY_INLINE Floats SchlickWeight(Floats cosine) {
  // Below 2^-12 the power is too small to show, and on its way to being denormal.
  const Floats x = hn::Max(Saturated(Splat(1.0F) - cosine), Splat(0x1p-12F));
  return x * x * (x * x) * x;
}

// These two lobes are times pi (n.l). They take a unit half vector, and an n.l that is not
// negative.

HWY_INLINE Floats MicrofacetLobe(Floats roughness, const Vectors& n, const Vectors& h,
                                 Floats n_dot_l, Floats n_dot_v) {
  const Floats least = hn::Max(roughness, SplatFloat(kLeastRoughness));
  const Floats alpha = least * least;
  const Floats squared_alpha = alpha * alpha;
  // 1 - (n.h)^2 would lose all its digits in a narrow highlight.
  const Vectors sine = Cross(n, h);
  const Floats root = Mix(Dot(sine, sine), Splat(1.0F), squared_alpha);
  const auto stretched = [&](Floats c)
                             HWY_ATTR { return hn::Sqrt(Mix(c * c, Splat(1.0F), squared_alpha)); };
  return Splat(0.5F) * squared_alpha * n_dot_l /
         (root * root * (n_dot_l * stretched(n_dot_v) + n_dot_v * stretched(n_dot_l)));
}

HWY_INLINE Floats SheenLobe(Floats roughness, Floats n_dot_h, Floats n_dot_l, Floats n_dot_v) {
  const Floats least = hn::Max(roughness, SplatFloat(kLeastSheenRoughness));
  const Floats per_alpha = Splat(1.0F) / (least * least);
  const Floats squared_sine = Greater(Splat(1.0F) - n_dot_h * n_dot_h, Splat(0x1p-30F));
  const Floats power = Exp2(hn::Max(Splat(0.5F) * per_alpha * Log2(squared_sine), Splat(-60.0F)));
  return (Splat(2.0F) + per_alpha) * power * n_dot_l /
         (Splat(8.0F) * (n_dot_l + n_dot_v - n_dot_l * n_dot_v));
}

HWY_INLINE Vectors ToneMapped(const Vectors& radiance, const ToneOptions& options) {
  using pbr_neutral::kDesaturation, pbr_neutral::kReflectance, pbr_neutral::kStartOfCompression;
  const auto exposed = [&](Floats light) HWY_ATTR {
    return hn::Min(PositivePart(SplatFloat(options.exposure) * light), Splat(0x1p60F));
  };
  Vectors color = {exposed(radiance.x), exposed(radiance.y), exposed(radiance.z)};
  if (options.mapping == ToneMapping::kNone) return color;
  const Floats least =
      hn::Min(hn::Min(color.x, color.y), hn::Min(color.z, SplatFloat(2 * kReflectance)));
  color = color - Grey(least - least * least * SplatFloat(0.25 / kReflectance));
  // A colour below the start of compression gets a factor of 1, and no white.
  const Floats start = SplatFloat(kStartOfCompression);
  const Floats peak = hn::Max(MaxComponent(color), start);
  const Floats room = Splat(1.0F) - start;
  const Floats new_peak = start + room * (peak - start) / (room + (peak - start));
  const Floats whitening = SplatFloat(kDesaturation) * (peak - new_peak);
  return (new_peak / (peak * (whitening + Splat(1.0F)))) * (color + Grey(whitening * peak));
}

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
