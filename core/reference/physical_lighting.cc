#include "core/reference/physical_lighting.h"

#include "core/pipeline/albedo_tables.h"
#include "core/pipeline/brdf.h"

namespace frustum::reference {
namespace {

constexpr Vector3 kWhiteLight = {1, 1, 1};

double ViewCosine(Vector3 n, Vector3 v) { return std::clamp(Dot(n, v), kLeastViewCosine, 1.0); }

// These two lobes are times pi (n.l), since a light of colour 1 makes a matt white surface 1.
double MicrofacetLobe(double roughness, Vector3 n, Vector3 l, Vector3 v) {
  if (Dot(n, l) <= 0) return 0;
  const double least = std::max(roughness, kLeastRoughness);
  const double alpha = least * least;
  return std::numbers::pi * Dot(n, l) * MicrofacetDistribution(alpha, Dot(n, Unit(l + v))) *
         SmithVisibility(alpha, Dot(n, l), ViewCosine(n, v));
}

double SheenLobe(double roughness, Vector3 n, Vector3 l, Vector3 v) {
  if (Dot(n, l) <= 0) return 0;
  const double least = std::max(roughness, kLeastSheenRoughness);
  return std::numbers::pi * Dot(n, l) * SheenDistribution(least * least, Dot(n, Unit(l + v))) *
         SheenVisibility(Dot(n, l), ViewCosine(n, v));
}

// The light that each layer reflects by itself.
struct Layers {
  Vector3 base, sheen, coat;
};

void AddLight(const PhysicalPoint& p, Vector3 color, Vector3 l, Vector3 v, Layers& layers) {
  const double grazing = SchlickWeight(Dot(v, Unit(l + v)));
  const double lobe = MicrofacetLobe(p.roughness, p.normal, l, v);
  const Vector3 fresnel = p.specular * Mix(p.reflectance, kWhiteLight, grazing);
  const Vector3 diffuse = (1 - p.transmission) * std::max(Dot(p.normal, l), 0.0) * p.base_color;
  const Vector3 non_metal = (1 - MaxComponent(fresnel)) * diffuse + lobe * fresnel;
  const Vector3 metal = lobe * Mix(p.base_color, kWhiteLight, grazing);
  layers.base = layers.base + color * Mix(non_metal, metal, p.metallic);
  layers.sheen = layers.sheen + SheenLobe(p.sheen_roughness, p.normal, l, v) * color;
  layers.coat =
      layers.coat + MicrofacetLobe(p.clearcoat_roughness, p.clearcoat_normal, l, v) * color;
}

// The share of an even light that microfacets reflect at once, and after several bounces among
// themselves: Fdez-Aguera, "A Multiple-Scattering Microfacet Model for Real-Time Image-Based
// Lighting" (2019).
struct Bounces {
  Bounces(Vector3 f0, double f90, std::array<double, 2> albedos) {
    const auto [of_f0, of_f90] = albedos;
    const double lost = 1 - of_f0 - of_f90;
    const Vector3 again = lost * Mix(f0, f90 * kWhiteLight, 1 / 21.0);
    one = of_f0 * f0 + of_f90 * f90 * kWhiteLight;
    several = one * EachChannel([](double x) { return x / (1 - x); }, again);
  }

  Vector3 one, several;
};

void AddEnvironment(const View& view, const PhysicalPoint& p, Vector3 v, Layers& layers) {
  const EnvironmentLight& environment = view.scene.environment;
  const auto light_from = [&](Vector3 direction, double roughness) {
    Vector3 light = view.scene.ambient;
    if (environment.map) {
      const Vector3 in_map = Xyz(view.environment_from_world * Direction(direction));
      light = light + environment.intensity * environment.map->Glossy(in_map, roughness);
    }
    return p.occlusion * light;
  };
  // A rough lobe leans from the mirror direction towards the normal.
  const auto reflected = [&](Vector3 n, double roughness) {
    return light_from(Mix(2 * Dot(n, v) * n - v, n, roughness * roughness), roughness);
  };
  const Vector3 glossy = reflected(p.normal, p.roughness);
  const Vector3 matt = light_from(p.normal, 1);
  const double n_dot_v = ViewCosine(p.normal, v);
  const std::array<double, 2> albedos = MicrofacetAlbedos().At(n_dot_v, p.roughness);
  const Bounces film(p.specular * p.reflectance, p.specular, albedos);
  const Bounces metal(p.base_color, 1, albedos);
  const Vector3 diffuse =
      (1 - p.transmission) * (1 - MaxComponent(film.one + film.several)) * p.base_color;
  layers.base = layers.base + Mix(film.one, metal.one, p.metallic) * glossy +
                Mix(film.several + diffuse, metal.several, p.metallic) * matt;
  layers.sheen = layers.sheen + SheenAlbedos().At(n_dot_v, p.sheen_roughness)[0] * matt;
  layers.coat = layers.coat + reflected(p.clearcoat_normal, p.clearcoat_roughness);
}

}  // namespace

Vector3 Radiance(const View& view, Vector3 position, const PhysicalPoint& point) {
  const auto way_to = [&](Vector4 place) { return Xyz(place) - place.w * position; };
  const Vector3 v = Unit(way_to(view.PhysicalViewer()));
  Layers layers;
  AddEnvironment(view, point, v, layers);
  for (const Light& light : view.lights) {
    const Vector3 to_light = way_to(light.source);
    AddLight(point, light.StrengthAt(to_light) * light.color, Unit(to_light), v, layers);
  }

  // Each layer keeps from those below it the light that it reflects itself.
  const double sheen_albedo =
      SheenAlbedos().At(ViewCosine(point.normal, v), point.sheen_roughness)[0];
  const Vector3 below_coat = point.sheen_color * layers.sheen +
                             (1 - MaxComponent(point.sheen_color) * sheen_albedo) * layers.base +
                             point.emissive;
  const double coat_fresnel =
      std::lerp(kCoatReflectance, 1.0, SchlickWeight(ViewCosine(point.clearcoat_normal, v)));
  return Mix(below_coat, layers.coat, point.clearcoat * coat_fresnel);
}

Vector3 ToneMapped(Vector3 radiance, const ToneOptions& options) {
  using pbr_neutral::kDesaturation, pbr_neutral::kReflectance, pbr_neutral::kStartOfCompression;
  Vector3 color = options.exposure * radiance;
  if (options.mapping == ToneMapping::kNone) return color;
  const double least = -MaxComponent(-color);
  const double offset =
      least < 2 * kReflectance ? least - least * least / (4 * kReflectance) : kReflectance;
  color = color - offset * kWhiteLight;
  const double peak = MaxComponent(color);
  if (peak <= kStartOfCompression) return color;
  const double room = 1 - kStartOfCompression;
  const double new_peak = 1 - room * room / (peak + room - kStartOfCompression);
  const double saturation = 1 / (kDesaturation * (peak - new_peak) + 1);
  return Mix(new_peak * kWhiteLight, new_peak / peak * color, saturation);
}

}  // namespace frustum::reference
