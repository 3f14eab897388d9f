#include "client/formats/model/physical_materials.h"

#include <algorithm>
#include <cmath>

namespace frustum::client {
namespace {

// A Blinn-Phong lobe is about as wide as a microfacet distribution whose alpha, the square of the
// roughness, is sqrt(2 / (shininess + 2)): Walter et al., "Microfacet Models for Refraction through
// Rough Surfaces" (2007).
double RoughnessOf(const v1::Material& material) {
  constexpr double kMatt = 0.8;
  const v1::Color& specular = material.specular();
  if (std::max({specular.r(), specular.g(), specular.b()}) == 0) return kMatt;
  return std::sqrt(std::sqrt(2 / ((material.has_shininess() ? material.shininess() : 32) + 2)));
}

}  // namespace

void UsePhysicalMaterials(ImportedModel& model) {
  for (ImportedMaterial& imported : *model.mutable_materials()) {
    if (imported.has_physical()) {
      ImportedMaterial physical = std::move(*imported.mutable_physical());
      physical.set_name(imported.name());
      imported = std::move(physical);
    } else if (v1::Material& material = *imported.mutable_material(); !material.unlit()) {
      material.mutable_pbr()->set_roughness(RoughnessOf(material));
      material.clear_specular();
      material.clear_shininess();
    }
  }
}

}  // namespace frustum::client
