#include "server/mapping/physical_material.h"

#include "server/mapping/geometry.h"
#include "server/mapping/material.h"

namespace frustum::server {

PhysicalMaterial ToPhysicalMaterial(const v1::Pbr& wire, const Field& field) {
  PhysicalMaterial material;
  const auto fraction = [&](const char* name, bool given, double value, double& into) {
    if (given) into = Fraction(value, field / name);
  };
  const auto color = [&](const char* name, bool given, const v1::Color& value, Vector3& into) {
    if (given) into = ToOpaqueColor(value, field / name);
  };
  fraction("metallic", wire.has_metallic(), wire.metallic(), material.metallic);
  fraction("roughness", wire.has_roughness(), wire.roughness(), material.roughness);
  fraction("occlusion_strength", wire.has_occlusion_strength(), wire.occlusion_strength(),
           material.occlusion_strength);
  fraction("specular", wire.has_specular(), wire.specular(), material.specular);
  fraction("clearcoat", wire.has_clearcoat(), wire.clearcoat(), material.clearcoat);
  fraction("clearcoat_roughness", wire.has_clearcoat_roughness(), wire.clearcoat_roughness(),
           material.clearcoat_roughness);
  fraction("sheen_roughness", wire.has_sheen_roughness(), wire.sheen_roughness(),
           material.sheen_roughness);
  fraction("transmission", wire.has_transmission(), wire.transmission(), material.transmission);
  color("emissive", wire.has_emissive(), wire.emissive(), material.emissive);
  color("sheen_color", wire.has_sheen_color(), wire.sheen_color(), material.sheen_color);
  color("transmission_color", wire.has_transmission_color(), wire.transmission_color(),
        material.transmission_color);
  if (MaxComponent(material.sheen_color) > 1)
    (field / "sheen_color").Refuse("has a channel above 1");
  if (wire.has_normal_scale()) material.normal_scale = wire.normal_scale();
  if (wire.has_clearcoat_normal_scale())
    material.clearcoat_normal_scale = wire.clearcoat_normal_scale();

  const double ior = wire.has_ior() ? wire.ior() : 1.5;
  if (ior != 0 && ior < 1)
    (field / "ior").Refuse("({}) must be at least 1, or 0 for an infinite one", ior);
  Vector3 tint = {1, 1, 1};
  color("specular_color", wire.has_specular_color(), wire.specular_color(), tint);
  const double amplitude = (ior - 1) / (ior + 1);
  material.reflectance = amplitude * amplitude * tint;
  if (!wire.has_specular_glossiness()) return material;

  // It is a non-metal with a reflectance of its own, as KHR_materials_specular converts it.
  const v1::SpecularGlossiness& older = wire.specular_glossiness();
  const Field older_field = field / "specular_glossiness";
  material.metallic = 0;
  material.specular = 1;
  material.reflectance = older.has_specular()
                             ? ToOpaqueColor(older.specular(), older_field / "specular")
                             : Vector3{1, 1, 1};
  material.roughness =
      older.has_glossiness() ? 1 - Fraction(older.glossiness(), older_field / "glossiness") : 0;
  return material;
}

}  // namespace frustum::server
