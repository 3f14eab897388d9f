#include "client/formats/model/physical_materials.h"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>

#include <algorithm>
#include <cmath>

#include "client/formats/model/colors.h"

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

void EstimatePhysical(v1::Material& material) {
  material.mutable_pbr()->set_roughness(RoughnessOf(material));
  material.clear_specular();
  material.clear_shininess();
}

}  // namespace

void UsePhysicalMaterials(ImportedModel& model) {
  for (ImportedMaterial& imported : *model.mutable_materials()) {
    if (imported.has_physical()) {
      ImportedMaterial physical = std::move(*imported.mutable_physical());
      physical.set_name(imported.name());
      imported = std::move(physical);
    } else if (!imported.material().unlit()) {
      EstimatePhysical(*imported.mutable_material());
    }
  }
}

ImportedMaterial& AddPhysicalForm(ImportedMaterial& imported) {
  ImportedMaterial& physical = *imported.mutable_physical();
  *physical.mutable_material() = imported.material();
  *physical.mutable_images() = imported.images();
  EstimatePhysical(*physical.mutable_material());
  return physical;
}

void SetEmission(const Point& color, const std::optional<MapSource>& map,
                 ImportedMaterial& physical) {
  const double brightest = std::ranges::max(color);
  if (map) SetMap("emissive_texture", *map, physical);
  if (!map && !(brightest > 0 && std::isfinite(brightest))) return;
  // A colour above 1 is a hue times a strength.
  const double strength = std::max(brightest, 1.0);
  *physical.mutable_material()->mutable_pbr()->mutable_emissive() =
      ToColor(brightest > 0 ? strength * LinearOfSrgb(1 / strength * color) : Point{1, 1, 1});
}

void TintEmissionByColorMap(ImportedMaterial& physical) {
  const v1::Material& material = physical.material();
  if (material.has_texture() && material.pbr().has_emissive() && !material.has_emissive_texture())
    SetMap("emissive_texture", MapSource{physical.images().at("texture"), material.texture()},
           physical);
}

void SetRoughnessAndMetalnessMaps(const std::optional<MapSource>& roughness,
                                  const std::optional<MapSource>& metalness,
                                  ImportedMaterial& imported) {
  ImportedMaterial& physical = *imported.mutable_physical();
  v1::Pbr& pbr = *physical.mutable_material()->mutable_pbr();
  // A map takes the place of the file's number.
  if (roughness) pbr.set_roughness(1);
  if (metalness) pbr.set_metallic(1);
  // One image that is named for both has them in green and blue, as in glTF.
  if (roughness && metalness && roughness->image.name() == metalness->image.name())
    return SetMap("metallic_roughness_texture", *roughness, physical);
  if (roughness) SetMap("roughness_texture", *roughness, physical);
  if (metalness) SetMap("metallic_texture", *metalness, physical);
}

std::optional<bool> IsNormalMap(const std::string& file) {
  const std::string name = absl::AsciiStrToLower(file.substr(file.find_last_of("/\\") + 1));
  const auto has_any = [&](std::initializer_list<const char*> words) {
    return std::ranges::any_of(words, [&](const char* w) { return absl::StrContains(name, w); });
  };
  if (has_any({"normal", "norm.", "nrm", "_nor.", "_nor_", "_ddn", "_nm.", "_n.", "-n."}))
    return true;
  if (has_any({"bump", "height", "disp"})) return false;
  return std::nullopt;
}

}  // namespace frustum::client
