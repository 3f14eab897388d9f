#include "client/formats/model/helper/gltf/material.h"

#include "client/formats/model/colors.h"
#include "client/formats/model/helper/gltf/uv_sets.h"
#include "client/formats/model/imported_material.h"
#include "client/formats/model/portable_math.h"

namespace frustum::client::gltf {
namespace {

constexpr Point kWhite = {1, 1, 1};
constexpr Point kBlack = {0, 0, 0};

Point Reflectance(const Json& color, const Point& otherwise) {
  Point rgb = color.Numbers(otherwise);
  for (double& channel : rgb) channel = std::clamp(channel, 0.0, 1.0);
  return rgb;
}

class MaterialReader {
 public:
  MaterialReader(const Json& json, Textures& textures, Document& document)
      : json_(json),
        metallic_roughness_(json["pbrMetallicRoughness"]),
        specular_glossiness_(json.Extension("KHR_materials_pbrSpecularGlossiness")),
        base_color_(specular_glossiness_ ? specular_glossiness_["diffuseFactor"]
                                         : metallic_roughness_["baseColorFactor"]),
        base_texture_(specular_glossiness_ ? specular_glossiness_["diffuseTexture"]
                                           : metallic_roughness_["baseColorTexture"]),
        textures_(textures),
        document_(document) {}

  Material Read() {
    out_.imported.set_name(json_.Name());
    *out_.imported.mutable_material() = Surface();
    v1::Material& physical = *out_.imported.mutable_physical()->mutable_material() = Surface();
    if (!json_["doubleSided"].Flag(false)) physical.set_cull(v1::CULL_BACK);
    if (json_.Extension("KHR_materials_unlit")) {
      out_.imported.mutable_material()->set_unlit(true);
      physical.set_unlit(true);
      AddMap("texture", base_texture_, out_.imported);
      AddPhysicalMap("texture", base_texture_);
    } else {
      ReadBlinnPhong();
      ReadPhysical(*physical.mutable_pbr());
    }
    out_.uv_sets = PlaceMaps(maps_, json_, document_);
    return std::move(out_);
  }

 private:
  // What all forms have in common.
  v1::Material Surface() const {
    v1::Material material;
    *material.mutable_color() = ToColor(base_color_.Numbers(kWhite));
    if (const double alpha = base_color_.Item(3).Fraction(1); alpha < 1)
      material.mutable_color()->set_a(alpha);
    const std::string_view mode = json_["alphaMode"].Text("OPAQUE");
    material.set_alpha_mode(mode == "BLEND"  ? v1::ALPHA_MODE_BLEND
                            : mode == "MASK" ? v1::ALPHA_MODE_CUTOUT
                                             : v1::ALPHA_MODE_OPAQUE);
    if (mode != "BLEND" && mode != "MASK" && mode != "OPAQUE")
      document_.Warn("the alphaMode {} is unknown, and is drawn opaque", Quoted(mode));
    if (mode == "MASK") material.set_alpha_cutoff(json_["alphaCutoff"].Fraction(0.5));
    // No alpha reaches a cutoff above 1.
    if (mode == "MASK" && json_["alphaCutoff"].Number(0) > 1) material.mutable_color()->set_a(0);
    return material;
  }

  void ReadBlinnPhong() {
    v1::Material& material = *out_.imported.mutable_material();
    const Point emission = json_["emissiveFactor"].Numbers(kBlack);
    const bool glows = !base_texture_ && MostlyGlows(emission, base_color_.Numbers(kWhite));
    AddMap("texture", glows ? json_["emissiveTexture"] : base_texture_, out_.imported,
           Textures::Prefer::kFallback);
    if (glows) {
      v1::Color glow = ToColor(emission);
      if (material.color().has_a()) glow.set_a(material.color().a());
      *material.mutable_color() = glow;
      material.set_unlit(true);
    }
    // The exponent whose highlight is about as wide: Walter et al., "Microfacet Models for
    // Refraction through Rough Surfaces" (2007).
    const double roughness = std::max(metallic_roughness_["roughnessFactor"].Fraction(1), 0.25);
    if (roughness == 1) return;
    const double alpha = roughness * roughness;
    *material.mutable_specular() = ToColor(0.5 * (1 - roughness) * kWhite);
    material.set_shininess(std::max(2 / (alpha * alpha) - 2, 4.0));
  }

  void ReadPhysical(v1::Pbr& pbr) {
    AddPhysicalMap("texture", base_texture_);
    if (AddPhysicalMap("normal_texture", json_["normalTexture"]))
      pbr.set_normal_scale(json_["normalTexture"]["scale"].Number(1));
    specular_glossiness_ ? ReadSpecularGlossiness(pbr) : ReadMetallicRoughness(pbr);
    ReadEmission(pbr);
    if (AddPhysicalMap("occlusion_texture", json_["occlusionTexture"]))
      pbr.set_occlusion_strength(json_["occlusionTexture"]["strength"].Fraction(1));
    ReadClearcoat(pbr);
    ReadSheen(pbr);
    ReadTransmission(pbr);
  }

  void ReadMetallicRoughness(v1::Pbr& pbr) {
    pbr.set_metallic(metallic_roughness_["metallicFactor"].Fraction(1));
    pbr.set_roughness(metallic_roughness_["roughnessFactor"].Fraction(1));
    AddPhysicalMap("metallic_roughness_texture", metallic_roughness_["metallicRoughnessTexture"]);
    if (const Json ior = json_.Extension("KHR_materials_ior")["ior"])
      pbr.set_ior(ior.Number() == 0 ? 0 : std::max(ior.Number(), 1.0));
    const Json specular = json_.Extension("KHR_materials_specular");
    if (!specular) return;
    pbr.set_specular(specular["specularFactor"].Fraction(1));
    *pbr.mutable_specular_color() = ToColor(specular["specularColorFactor"].Numbers(kWhite));
    AddPhysicalMap("specular_texture", specular["specularTexture"]);
    AddPhysicalMap("specular_color_texture", specular["specularColorTexture"]);
  }

  void ReadSpecularGlossiness(v1::Pbr& pbr) {
    v1::SpecularGlossiness& out = *pbr.mutable_specular_glossiness();
    *out.mutable_specular() = ToColor(Reflectance(specular_glossiness_["specularFactor"], kWhite));
    out.set_glossiness(specular_glossiness_["glossinessFactor"].Fraction(1));
    AddPhysicalMap("specular_glossiness_texture",
                   specular_glossiness_["specularGlossinessTexture"]);
  }

  void ReadEmission(v1::Pbr& pbr) {
    const Json strength = json_.Extension("KHR_materials_emissive_strength")["emissiveStrength"];
    const Point emission = strength.Number(1) * json_["emissiveFactor"].Numbers(kBlack);
    if (emission == kBlack) return;
    // Without its map, all of the surface would glow.
    if (json_["emissiveTexture"]["index"].IsIndex() &&
        !AddPhysicalMap("emissive_texture", json_["emissiveTexture"]))
      return;
    *pbr.mutable_emissive() = ToColor(emission);
  }

  void ReadClearcoat(v1::Pbr& pbr) {
    const Json coat = json_.Extension("KHR_materials_clearcoat");
    if (coat["clearcoatFactor"].Fraction(0) == 0) return;
    pbr.set_clearcoat(coat["clearcoatFactor"].Fraction(0));
    pbr.set_clearcoat_roughness(coat["clearcoatRoughnessFactor"].Fraction(0));
    AddPhysicalMap("clearcoat_texture", coat["clearcoatTexture"]);
    AddPhysicalMap("clearcoat_roughness_texture", coat["clearcoatRoughnessTexture"]);
    if (AddPhysicalMap("clearcoat_normal_texture", coat["clearcoatNormalTexture"]))
      pbr.set_clearcoat_normal_scale(coat["clearcoatNormalTexture"]["scale"].Number(1));
  }

  void ReadSheen(v1::Pbr& pbr) {
    const Json sheen = json_.Extension("KHR_materials_sheen");
    const Point color = Reflectance(sheen["sheenColorFactor"], kBlack);
    if (color == kBlack) return;
    *pbr.mutable_sheen_color() = ToColor(color);
    pbr.set_sheen_roughness(sheen["sheenRoughnessFactor"].Fraction(0));
    AddPhysicalMap("sheen_color_texture", sheen["sheenColorTexture"]);
    AddPhysicalMap("sheen_roughness_texture", sheen["sheenRoughnessTexture"]);
  }

  void ReadTransmission(v1::Pbr& pbr) {
    // Up to here, what is seen through a surface is blurred by about a pixel.
    constexpr double kClearRoughness = 0.1;
    const Json transmission = json_.Extension("KHR_materials_transmission");
    if (transmission["transmissionFactor"].Fraction(0) == 0) return;
    pbr.set_transmission(transmission["transmissionFactor"].Fraction(0));
    AddPhysicalMap("transmission_texture", transmission["transmissionTexture"]);
    if (pbr.roughness() > kClearRoughness)
      document_.Warn("KHR_materials_transmission: rough glass does not blur what is behind it");

    const Json volume = json_.Extension("KHR_materials_volume");
    const double thickness = volume["thicknessFactor"].Number(0);
    if (thickness <= 0) return;
    document_.Warn(
        "KHR_materials_volume: refraction is not drawn, and glass is tinted as if it had one "
        "thickness all over");
    if (const double distance = volume["attenuationDistance"].Number(0); distance > 0)
      out_.absorption = {Reflectance(volume["attenuationColor"], kWhite), distance, thickness};
  }

  bool AddPhysicalMap(const char* name, const Json& info) {
    return AddMap(name, info, *out_.imported.mutable_physical());
  }

  bool AddMap(const char* name, const Json& info, ImportedMaterial& form,
              Textures::Prefer prefer = Textures::Prefer::kWebp) {
    const std::optional<TextureUse> use = textures_.Resolve(info, prefer);
    if (use) maps_.push_back({name, *use, &form});
    return use.has_value();
  }

  const Json json_, metallic_roughness_, specular_glossiness_, base_color_, base_texture_;
  Textures& textures_;
  Document& document_;
  Material out_;
  std::vector<PendingMap> maps_;
};

}  // namespace

// The Beer-Lambert law.
v1::Color Absorption::Tint(double scale) const {
  const double lengths = scale * thickness / distance;
  return ToColor({Power(color[0], lengths), Power(color[1], lengths), Power(color[2], lengths)});
}

Material ReadMaterial(const Json& json, Textures& textures, Document& document) {
  return MaterialReader(json, textures, document).Read();
}

}  // namespace frustum::client::gltf
