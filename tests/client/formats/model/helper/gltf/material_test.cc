#include "tests/support/gltf_checks.h"
#include "tests/support/requests.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// Each set of texture coordinates n is (n + 0.25, 0.125) at every vertex.
GltfFile TriangleOfMaterial(const std::string& material) {
  GltfFile file = GltfFile::Triangle(
      "{'attributes': {'POSITION': 0, 'TEXCOORD_0': 1, 'TEXCOORD_1': 2, 'TEXCOORD_2': 3}, "
      "'material': 0}");
  for (const float u : {0.25F, 1.25F, 2.25F}) file.Floats("VEC2", {u, 0.125, u, 0.125, u, 0.125});
  return file.Set("materials", "[" + material + "]")
      .Set("textures", "[{'source': 0}]")
      .Set("images", "[{'uri': 'a.png'}, {'uri': 'data:image/webp;base64,V2ViUA=='}]");
}

std::string MaterialText(const std::string& yaml) {
  return FromYaml<v1::Material>(yaml).DebugString();
}

TEST(GltfMaterial, DefaultsAreThoseOfTheSpecification) {
  const client::ImportedMaterial material = TriangleOfMaterial("{}").Read().materials(0);
  EXPECT_EQ(
      material.physical().material().DebugString(),
      MaterialText(
          "{color: [1, 1, 1], alpha_mode: opaque, cull: back, pbr: {metallic: 1, roughness: 1}}"));
  EXPECT_EQ(material.material().DebugString(),
            MaterialText("{color: [1, 1, 1], alpha_mode: opaque}"));
}

TEST(GltfMaterial, UnlitOneIsSingleSidedToo) {
  const client::ImportedMaterial material =
      TriangleOfMaterial(
          "{'pbrMetallicRoughness': {'baseColorTexture': {'index': 0}}, "
          "'extensions': {'KHR_materials_unlit': {}}}")
          .Read()
          .materials(0);
  EXPECT_EQ(
      material.physical().material().DebugString(),
      MaterialText("{color: [1, 1, 1], texture: {}, alpha_mode: opaque, unlit: true, cull: back}"));
  EXPECT_TRUE(material.physical().images().contains("texture"));
}

TEST(GltfMaterial, EveryFactorReachesThePhysicalForm) {
  const client::ImportedModel model =
      TriangleOfMaterial(R"({'doubleSided': true, 'alphaMode': 'MASK', 'alphaCutoff': 0.3,
      'pbrMetallicRoughness': {'baseColorFactor': [0.1, 0.2, 0.3, 0.4], 'metallicFactor': 0.5,
                               'roughnessFactor': 0},
      'emissiveFactor': [0.125, 0, 0], 'normalTexture': {'index': 0, 'scale': -2},
      'occlusionTexture': {'index': 0, 'strength': 0.6}, 'extensions': {
        'KHR_materials_emissive_strength': {'emissiveStrength': 16},
        'KHR_materials_ior': {'ior': 1.3},
        'KHR_materials_specular': {'specularFactor': 0.7, 'specularColorFactor': [2, 1, 0]},
        'KHR_materials_clearcoat': {'clearcoatFactor': 0.8, 'clearcoatRoughnessFactor': 0.9},
        'KHR_materials_sheen': {'sheenColorFactor': [0, 0, 1], 'sheenRoughnessFactor': 0.15},
        'KHR_materials_transmission': {'transmissionFactor': 0.25}}})")
          .Read();
  EXPECT_EQ(model.materials(0).physical().material().DebugString(),
            MaterialText("{color: [0.1, 0.2, 0.3, 0.4], alpha_mode: cutout, alpha_cutoff: 0.3, "
                         "normal_texture: {}, "
                         "occlusion_texture: {}, pbr: {metallic: 0.5, roughness: 0, emissive: [2, "
                         "0, 0], normal_scale: -2, "
                         "occlusion_strength: 0.6, ior: 1.3, specular: 0.7, specular_color: [2, 1, "
                         "0], clearcoat: 0.8, "
                         "clearcoat_roughness: 0.9, sheen_color: [0, 0, 1], sheen_roughness: 0.15, "
                         "transmission: 0.25}}"));
  EXPECT_THAT(model.warnings(), ElementsAre());
}

TEST(GltfMaterial, SpecularGlossinessTakesThePlaceOfItsFallback) {
  const client::ImportedMaterial material =
      TriangleOfMaterial(
          "{'pbrMetallicRoughness': {'baseColorTexture': {'index': 0}}, 'extensions': "
          "{'KHR_materials_pbrSpecularGlossiness': "
          "{'diffuseFactor': [0, 1, 0, 1], 'glossinessFactor': 0.4}}}")
          .Read()
          .materials(0);
  EXPECT_EQ(material.physical().material().DebugString(),
            MaterialText("{color: [0, 1, 0], alpha_mode: opaque, cull: back, pbr: "
                         "{specular_glossiness: {specular: [1, 1, 1], glossiness: 0.4}}}"));
  EXPECT_FALSE(material.material().has_texture());
}

// A thickness of 3 is 1.5 attenuation distances, and at twice the size 3.
TEST(GltfMaterial, VolumeTintsByItsThicknessInTheModelsSpace) {
  const client::ImportedModel model =
      TriangleOfMaterial(
          "{'extensions': {'KHR_materials_transmission': {'transmissionFactor': 1}, "
          "'KHR_materials_volume': "
          "{'thicknessFactor': 3, 'attenuationDistance': 2, 'attenuationColor': [0.25, 1, 0]}}}")
          .Set("nodes", "[{'mesh': 0}, {'mesh': 0, 'scale': [2, 2, 2]}]")
          .Read();
  const auto tint = [&](int part) {
    const v1::Color& c = model.materials(static_cast<int>(model.parts(part).material()))
                             .physical()
                             .material()
                             .pbr()
                             .transmission_color();
    return std::vector{c.r(), c.g(), c.b()};
  };
  EXPECT_THAT(tint(0), AreAbout({1 / 8.0, 1, 0}));
  EXPECT_THAT(tint(1), AreAbout({1 / 64.0, 1, 0}));
  EXPECT_THAT(model.warnings(), ElementsAre(HasSubstr("rough glass"), HasSubstr("refraction")));
}

TEST(GltfMaterial, AnyTwoSetsOfCoordinatesAreKeptAndAThirdIsNamed) {
  const client::ImportedModel model =
      TriangleOfMaterial(
          "{'pbrMetallicRoughness': {'baseColorTexture': {'index': 0, 'texCoord': 2}}, "
          "'normalTexture': {'index': 0, 'texCoord': 1}, 'occlusionTexture': {'index': 0}}")
          .Read();
  EXPECT_EQ(model.meshes(0).uvs(0), 2.25);
  EXPECT_EQ(model.meshes(0).uvs(1), 0.875);
  EXPECT_EQ(model.meshes(0).second_uvs(0), 1.25);
  EXPECT_EQ(model.materials(0).physical().material().normal_texture().uv_set(), 1);
  EXPECT_THAT(model.warnings(), ElementsAre(HasSubstr("occlusion_texture needs a third set")));
}

// (0.25, 0.125) is scaled to (0.5, 0.375), turned to (0.375, -0.5), and moved to (0.875, 0.25).
TEST(GltfMaterial, TextureTransformGivesOnePlaceWhetherOrNotOtherMapsShareIt) {
  for (const std::string other : {"", ", 'normalTexture': {'index': 0}"}) {
    const client::ImportedModel model =
        TriangleOfMaterial(
            "{'pbrMetallicRoughness': {'baseColorTexture': {'index': 0, 'extensions': "
            "{'KHR_texture_transform': "
            "{'scale': [2, 3], 'rotation': 1.57079632679, 'offset': [0.5, 0.75]}}}}" +
            other + "}")
            .Read();
    std::vector<double> uv = {model.meshes(0).uvs(0), model.meshes(0).uvs(1)};
    if (const auto& t = model.materials(0).physical().material().texture().uv_transform();
        !t.empty())
      uv = {t[0] * uv[0] + t[1] * uv[1] + t[2], t[3] * uv[0] + t[4] * uv[1] + t[5]};
    EXPECT_THAT(uv, AreAbout({0.875, 1 - 0.25}));
  }
}

TEST(GltfMaterial, WebpIsReadAndKtx2WithNoFallbackIsNamed) {
  GltfFile file =
      TriangleOfMaterial("{'pbrMetallicRoughness': {'baseColorTexture': {'index': 0}}}");
  const auto with = [&](const std::string& texture) {
    return file.Set("textures", "[" + texture + "]").Read();
  };
  EXPECT_EQ(with("{'extensions': {'EXT_texture_webp': {'source': 1}}}").embedded_images(0).data(),
            "WebP");
  EXPECT_THAT(with("{'extensions': {'KHR_texture_basisu': {'source': 1}}}").warnings(),
              ElementsAre(HasSubstr("KHR_texture_basisu")));
  const client::ImportedModel fallen_back =
      with("{'source': 0, 'extensions': {'KHR_texture_basisu': {'source': 1}}}");
  EXPECT_EQ(fallen_back.materials(0).images().at("texture").name(), "a.png");
  EXPECT_THAT(fallen_back.warnings(), ElementsAre());
}

TEST(GltfMaterial, VariantIsChosenByNameOrNumber) {
  const GltfFile file =
      GltfFile::Triangle(
          "{'attributes': {'POSITION': 0}, 'material': 0, 'extensions': "
          "{'KHR_materials_variants': {'mappings': [{'material': 1, 'variants': [1]}]}}}")
          .Set("materials", "[{'name': 'plain'}, {'name': 'gilt'}]")
          .Set("extensions",
               "{'KHR_materials_variants': {'variants': [{'name': 'Tin'}, {'name': 'Gold'}]}}");
  EXPECT_THAT(file.Read().variants(), ElementsAre("Tin", "Gold"));
  EXPECT_EQ(file.Read({.variant = "Tin"}).materials(0).name(), "plain");
  EXPECT_EQ(file.Read({.variant = "Gold"}).materials(0).name(), "gilt");
  EXPECT_EQ(file.Read({.variant = "1"}).materials(0).name(), "gilt");
  EXPECT_THAT(RefusalOf(file, {.variant = "Lead"}), HasSubstr(R"(0 "Tin", 1 "Gold")"));
}

}  // namespace
}  // namespace frustum::test
