// Lights a batch of a physically based material, as core/reference/physical_lighting.cc does.
#if defined(FRUSTUM_CORE_SHADE_PHYSICAL_LIGHTING_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_PHYSICAL_LIGHTING_INL_H
#undef FRUSTUM_CORE_SHADE_PHYSICAL_LIGHTING_INL_H
#else
#define FRUSTUM_CORE_SHADE_PHYSICAL_LIGHTING_INL_H
#endif

#include "core/shade/brdf-inl.h"
#include "core/shade/environment_sampler-inl.h"
#include "core/shade/light_ways-inl.h"
#include "core/shade/physical_points-inl.h"
#include "core/shade/shadow_rays.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// Make one for each batch.
class PhysicalLighting {
 public:
  // `shadows` may be null.
  HWY_INLINE PhysicalLighting(const Surface& surface, const PhysicalPoints& points,
                              const VectorChannel& position, int lanes, ShadowRays* shadows)
      : surface_(surface),
        material_(*surface.instance->material.physical),
        points_(points),
        position_(position),
        lanes_(lanes),
        shadows_(shadows) {}

  HWY_NOINLINE void Run() {
    FindWaysFromViewer(surface_, surface_.view->PhysicalViewer(), position_, lanes_, to_viewer_);
    for (int i = 0; i < lanes_; i += kLanes) {
      to_viewer_.Put(i, Splat(-1.0F) * to_viewer_.Get(i));
      view_cosine_.Put(i, ViewCosine(points_.normal.Get(i), to_viewer_.Get(i)));
    }
    ReflectEnvironment();
    for (const Light& light : surface_.view->lights) AddLight(light);
    StackLayers();
  }

  VectorChannel radiance;
  // The share of the light behind the surface that passes, but for its tint.
  Channel passing;

 private:
  // The shares of an even light that microfacets reflect at once, and after several bounces.
  struct Bounces {
    HWY_INLINE Bounces(const Vectors& f0, Floats f90, Floats of_f0, Floats of_f90)
        : one(of_f0 * f0 + Grey(of_f90 * f90)) {
      const Vectors again = (Splat(1.0F) - of_f0 - of_f90) * Mix(f0, Grey(f90), Splat(1 / 21.0F));
      const auto series = [](Floats x) HWY_ATTR { return x / (Splat(1.0F) - x); };
      several = one * Vectors{series(again.x), series(again.y), series(again.z)};
    }

    Vectors one, several;
  };

  // A rough lobe leans from the mirror direction towards the normal.
  HWY_INLINE void Reflect(const EnvironmentSampler& environment, const VectorChannel& normal,
                          const Channel& roughness, VectorChannel& light) const {
    VectorChannel direction;
    for (int i = 0; i < lanes_; i += kLanes) {
      const Vectors n = normal.Get(i);
      const Vectors v = to_viewer_.Get(i);
      direction.Put(i,
                    Mix((Splat(2.0F) * Dot(n, v)) * n - v, n, roughness.Get(i) * roughness.Get(i)));
    }
    environment.Glossy(direction, roughness, light);
  }

  // Starts each layer with the light of the environment.
  HWY_NOINLINE void ReflectEnvironment() {
    const EnvironmentSampler environment(*surface_.view, lanes_);
    VectorChannel glossy;
    VectorChannel matt;
    std::array<Channel, 2> albedos;
    Reflect(environment, points_.normal, points_.roughness, glossy);
    environment.Matt(points_.normal, matt);
    LookUpAlbedos(MicrofacetAlbedos(), view_cosine_, points_.roughness, lanes_, albedos);
    const Floats one = Splat(1.0F);
    for (int i = 0; i < lanes_; i += kLanes) {
      const Floats specular = points_.specular.Get(i);
      const Floats metallic = points_.metallic.Get(i);
      const Vectors base = points_.base_color.Get(i);
      const Bounces film(specular * points_.reflectance.Get(i), specular, albedos[0].Get(i),
                         albedos[1].Get(i));
      const Bounces metal(base, one, albedos[0].Get(i), albedos[1].Get(i));
      const Floats entering = one - MaxComponent(film.one + film.several);
      const Floats transmitted = points_.transmission.Get(i) * entering;
      radiance.Put(
          i, points_.occlusion.Get(i) *
                 (Mix(film.one, metal.one, metallic) * glossy.Get(i) +
                  Mix(film.several + (entering - transmitted) * base, metal.several, metallic) *
                      matt.Get(i)));
      passing.Put(i, (one - metallic) * transmitted);
    }
    if (material_.HasSheen()) {
      LookUpAlbedos(SheenAlbedos(), view_cosine_, points_.sheen_roughness, lanes_, albedos);
      sheen_albedo_ = albedos[0];
      for (int i = 0; i < lanes_; i += kLanes)
        sheen_.Put(i, (points_.occlusion.Get(i) * sheen_albedo_.Get(i)) * matt.Get(i));
    }
    if (material_.clearcoat > 0) {
      Reflect(environment, points_.clearcoat_normal, points_.clearcoat_roughness, coat_);
      for (int i = 0; i < lanes_; i += kLanes)
        coat_.Put(i, points_.occlusion.Get(i) * coat_.Get(i));
    }
  }

  HWY_NOINLINE void AddLight(const Light& light) {
    VectorChannel to_light;
    Channel strength;
    if (light.source.w != 0)
      FindWaysToLight(surface_, light, position_, lanes_, to_light, strength);
    for (int i = 0; light.source.w == 0 && i < lanes_; i += kLanes) {
      to_light.Put(i, Splat(Xyz(light.source)));
      strength.Put(i, Splat(1.0F));
    }
    const bool has_coat = material_.clearcoat > 0;
    const bool has_sheen = material_.HasSheen();
    if (shadows_ != nullptr && light.shadows) {
      // No ray is traced from a point that the light cannot reach anyway.
      for (int i = 0; !has_coat && i < lanes_; i += kLanes)
        strength.Put(
            i, hn::IfThenElseZero(Dot(points_.normal.Get(i), to_light.Get(i)) > hn::Zero(kF32),
                                  strength.Get(i)));
      shadows_->Dim(light, strength.values);
    }
    const Vectors white = Grey(Splat(1.0F));
    const Vectors light_color = Splat(light.color);
    for (int i = 0; i < lanes_; i += kLanes) {
      const Vectors color = strength.Get(i) * light_color;
      const Vectors n = points_.normal.Get(i);
      const Vectors l = to_light.Get(i);
      const Vectors v = to_viewer_.Get(i);
      const Vectors h = Unit(l + v);
      const Floats n_dot_l = Saturated(Dot(n, l));
      const Floats grazing = SchlickWeight(Dot(v, h));
      const Floats lobe =
          MicrofacetLobe(points_.roughness.Get(i), n, h, n_dot_l, view_cosine_.Get(i));
      const Vectors base = points_.base_color.Get(i);
      const Vectors fresnel =
          points_.specular.Get(i) * Mix(points_.reflectance.Get(i), white, grazing);
      const Floats diffuse = (Splat(1.0F) - MaxComponent(fresnel)) *
                             (Splat(1.0F) - points_.transmission.Get(i)) * n_dot_l;
      radiance.Put(i, radiance.Get(i) + color * Mix(diffuse * base + lobe * fresnel,
                                                    lobe * Mix(base, white, grazing),
                                                    points_.metallic.Get(i)));
      if (has_sheen)
        sheen_.Put(i, sheen_.Get(i) + SheenLobe(points_.sheen_roughness.Get(i), Dot(n, h), n_dot_l,
                                                view_cosine_.Get(i)) *
                                          color);
      if (!has_coat) continue;
      const Vectors m = points_.clearcoat_normal.Get(i);
      coat_.Put(i, coat_.Get(i) + MicrofacetLobe(points_.clearcoat_roughness.Get(i), m, h,
                                                 Saturated(Dot(m, l)), ViewCosine(m, v)) *
                                      color);
    }
  }

  // Each layer keeps from those below it the light that it reflects itself.
  HWY_NOINLINE void StackLayers() {
    const Floats one = Splat(1.0F);
    for (int i = 0; material_.HasSheen() && i < lanes_; i += kLanes) {
      const Vectors color = points_.sheen_color.Get(i);
      const Floats entering = one - MaxComponent(color) * sheen_albedo_.Get(i);
      radiance.Put(i, color * sheen_.Get(i) + entering * radiance.Get(i));
      passing.Put(i, entering * passing.Get(i));
    }
    for (int i = 0; i < lanes_; i += kLanes)
      radiance.Put(i, radiance.Get(i) + points_.emissive.Get(i));
    for (int i = 0; material_.clearcoat > 0 && i < lanes_; i += kLanes) {
      const Floats grazing =
          SchlickWeight(ViewCosine(points_.clearcoat_normal.Get(i), to_viewer_.Get(i)));
      const Floats reflected =
          points_.clearcoat.Get(i) * Mix(SplatFloat(kCoatReflectance), one, grazing);
      radiance.Put(i, Mix(radiance.Get(i), coat_.Get(i), reflected));
      passing.Put(i, (one - reflected) * passing.Get(i));
    }
  }

  const Surface& surface_;
  const PhysicalMaterial& material_;
  const PhysicalPoints& points_;
  const VectorChannel& position_;
  const int lanes_;
  ShadowRays* const shadows_;
  VectorChannel to_viewer_;
  Channel view_cosine_, sheen_albedo_;
  // The light that these layers reflect by themselves. Until StackLayers, `radiance` has the
  // base's.
  VectorChannel sheen_, coat_;
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
