// Physically based materials, against the formulas of glTF's specification and a white furnace.

#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

constexpr double kPi = std::numbers::pi;
constexpr const char* kLinearValues = "srgb: false, tone_mapping: none";

// A square in the plane z = `z`, with the whole of each texture on it. Its second uvs are mirrored.
std::string Panel(const std::string& material, double z = 0, const std::string& more = "") {
  return fmt::format(
      "{{mesh: {{positions: [-1, -1, {1}, 1, -1, {1}, 1, 1, {1}, -1, 1, {1}], indices: [0, 1, 2, "
      "0, 2, 3], "
      "uvs: [0, 0, 1, 0, 1, 1, 0, 1], second_uvs: [1, 0, 0, 0, 0, 1, 1, 1], {2}}}, material: "
      "{{{0}}}}}",
      material, z, more);
}

// 9 x 9 pixels, whose middle one shows the origin from a direction.
v1::RenderRequest SeenFrom(Vector3 eye, const std::string& scene,
                           const std::string& options = kLinearValues) {
  return FromYaml(fmt::format(
      "scene: {{{}}}\ncamera: {{look_at: {{eye: [{}, {}, {}], target: [0, 0, 0]}}, orthographic: "
      "{{left: -0.9, right: 0.9, bottom: -0.9, top: 0.9, near: -9, far: 9}}}}\noptions: {{width: "
      "9, height: 9, {}}}",
      scene, eye.x, eye.y, eye.z, options));
}

void ExpectInTheMiddle(const v1::RenderRequest& request, Vector3 expected, double levels = 0.6) {
  const Rgba pixel = PictureHere(request).At(4, 4);
  EXPECT_NEAR(pixel[0], 255 * expected.x, levels);
  EXPECT_NEAR(pixel[1], 255 * expected.y, levels);
  EXPECT_NEAR(pixel[2], 255 * expected.z, levels);
}

v1::Material& FirstMaterial(v1::RenderRequest& request) {
  return *request.mutable_scene()->mutable_nodes(0)->mutable_material();
}

// specular_brdf of glTF 2.0, appendix B.3.2, with n along z.
double SpecificationsLobe(double roughness, Vector3 l, Vector3 v) {
  const double a2 = std::pow(roughness, 4);
  const double n_dot_h = Unit(l + v).z;
  const double d = a2 / (kPi * std::pow(n_dot_h * n_dot_h * (a2 - 1) + 1, 2));
  return d / (2 * (v.z * std::sqrt(a2 + (1 - a2) * l.z * l.z) +
                   l.z * std::sqrt(a2 + (1 - a2) * v.z * v.z)));
}

double SpecificationsFresnel(double f0, double cosine) {
  return f0 + (1 - f0) * std::pow(1 - cosine, 5);
}

constexpr Vector3 kToLight = {-0.8, 0, 0.6}, kToEye = {0.96, 0, 0.28};

// Lit from kToLight, and seen from kToEye.
v1::RenderRequest AtASlant(const std::string& material) {
  return SeenFrom(kToEye,
                  "lights: [{direction: [0.8, 0, -0.6], color: [0.1, 0.1, 0.1]}], nodes: [" +
                      Panel(material) + "]");
}

// What a reflectance function makes of that light.
Vector3 Reflected(double brdf) { return 0.1 * kPi * kToLight.z * brdf * Vector3{1, 1, 1}; }

double SpecificationsMaterial(double base, double metallic, double roughness, double f0 = 0.04,
                              double weight = 1) {
  const double cosine = Dot(kToEye, Unit(kToEye + kToLight));
  const double lobe = SpecificationsLobe(roughness, kToLight, kToEye);
  const double fresnel = weight * SpecificationsFresnel(f0, cosine);
  return std::lerp(std::lerp(base / kPi, lobe, fresnel), lobe * SpecificationsFresnel(base, cosine),
                   metallic);
}

TEST(Pbr, ReflectsALightAsTheSpecificationSays) {
  for (const double metallic : {0.0, 0.4, 1.0}) {
    for (const double roughness : {0.2, 0.5, 1.0}) {
      ExpectInTheMiddle(
          AtASlant(fmt::format("color: [0.3, 0.3, 0.3], pbr: {{metallic: {}, roughness: {}}}",
                               metallic, roughness)),
          Reflected(SpecificationsMaterial(0.3, metallic, roughness)));
    }
  }
}

TEST(Pbr, ReflectanceComesFromTheIndexOfRefractionOrFromSpecularGlossiness) {
  ExpectInTheMiddle(AtASlant("pbr: {ior: 3, specular: 0.7, specular_color: [2, 2, 2]}"),
                    Reflected(SpecificationsMaterial(1, 0, 0.5, 2 * 0.25, 0.7)));
  ExpectInTheMiddle(
      AtASlant(
          "pbr: {metallic: 1, specular_glossiness: {specular: [0.3, 0.3, 0.3], glossiness: 0.6}}"),
      Reflected(SpecificationsMaterial(1, 0, 0.4, 0.3)));
}

TEST(Pbr, ClearcoatLiesOverTheBaseAndItsEmission) {
  const double fresnel = 0.8 * SpecificationsFresnel(0.04, kToEye.z);
  ExpectInTheMiddle(
      AtASlant("pbr: {clearcoat: 0.8, clearcoat_roughness: 0.4, emissive: [0.5, 0, 0]}"),
      Mix(Reflected(SpecificationsMaterial(1, 0, 0.5)) + Vector3{0.5},
          Reflected(SpecificationsLobe(0.4, kToLight, kToEye)), fresnel));
}

TEST(Pbr, SheenHasTheCharlieDistribution) {
  v1::RenderRequest request = AtASlant(
      "color: [0, 0, 0], pbr: {specular: 0, sheen_color: [1, 1, 1], sheen_roughness: 0.8}");
  *request.mutable_scene()->mutable_lights(0) = FromYaml<v1::Light>("{direction: [-0.8, 0, -0.6]}");
  const double sine = Unit(kToEye + Vector3{0.8, 0, 0.6}).x;
  const double d = (2 + 1 / 0.64) * std::pow(sine, 1 / 0.64) / (2 * kPi);
  ExpectInTheMiddle(request, 10 * Reflected(d / (4 * (0.6 + 0.28 - 0.6 * 0.28))));
}

TEST(Pbr, WhiteMaterialVanishesInAWhiteFurnace) {
  const Picture white = {4, 2, std::vector(8, Rgba{255, 255, 255, 255})};
  for (const char* layers :
       {"metallic: 0", "metallic: 0.5", "metallic: 1", "clearcoat: 1", "ior: 2.4, specular: 0.5",
        "sheen_color: [1, 1, 1], sheen_roughness: 0.5", "transmission: 1"}) {
    for (const double roughness : {0.0, 0.3, 0.7, 1.0}) {
      for (const Vector3 eye : {Vector3{0, 0, 1}, kToEye, Vector3{1, 0, 0.02}}) {
        SCOPED_TRACE(testing::Message() << layers << ", " << roughness << ", " << eye.z);
        v1::RenderRequest request = SeenFrom(
            eye, "background: [0.6, 0.6, 0.6], environment: {intensity: 0.6}, nodes: [" +
                     Panel(fmt::format("pbr: {{{}, roughness: {}}}", layers, roughness)) + "]");
        *request.mutable_scene()->mutable_environment()->mutable_image() = RawImage(white);
        ExpectInTheMiddle(request, {0.6, 0.6, 0.6});
      }
    }
  }
}

TEST(Pbr, NeutralToneMappingKeepsColoursUntilItCompressesThem) {
  const auto glowing = [](const char* color, const char* options) {
    return SeenFrom({0, 0, 1},
                    fmt::format("environment: {{intensity: 0}}, nodes: [{}]",
                                Panel(fmt::format("pbr: {{emissive: [{}]}}", color))),
                    options);
  };
  ExpectInTheMiddle(glowing("0.7, 0.4, 0.1", "srgb: false"), {0.66, 0.36, 0.06});
  ExpectInTheMiddle(glowing("0.35, 0.2, 0.02", "srgb: false, exposure: 2"), {0.67, 0.37, 0.01});
  const double peak = 1 - 0.24 * 0.24 / (3 + 1 - 2 * 0.76);
  const double g = 1 / (0.15 * (3 - peak) + 1);
  ExpectInTheMiddle(glowing("3.04, 1.04, 0.14", "srgb: false"),
                    peak * (g / 3 * Vector3{3, 1, 0.1} + (1 - g) * Vector3{1, 1, 1}));
}

TEST(Pbr, NormalMapTiltsTowardsItsOwnRightAndTop) {
  const auto lit = [](const char* towards_light, const std::string& mesh, uint32_t uv_set,
                      double eye_z) {
    v1::RenderRequest request =
        SeenFrom({0, 0, eye_z}, fmt::format("lights: [{{direction: [{}]}}], nodes: [{}]",
                                            towards_light, Panel("pbr: {specular: 0}", 0, mesh)));
    v1::Texture& map = *FirstMaterial(request).mutable_normal_texture();
    *map.mutable_image() = RawImage({1, 1, {{204, 166, 222, 255}}});
    map.set_uv_set(uv_set);
    return request;
  };
  const Vector3 n = Unit(2 / 255.0 * Vector3{204, 166, 222} - Vector3{1, 1, 1});
  const Vector3 one = {1, 1, 1};
  ExpectInTheMiddle(lit("-1, 0, 0", "", 0, 1), n.x * one);
  ExpectInTheMiddle(lit("0, -1, 0", "", 0, 1), n.y * one);
  ExpectInTheMiddle(lit("1, 0, 0", "", 1, 1), n.x * one);
  ExpectInTheMiddle(lit("0, -1, 0", "", 1, 1), n.y * one);
  ExpectInTheMiddle(lit("1, 0, 0", "", 0, -1), n.x * one);
  const std::string up_and_mirrored =
      "tangents: [0, 1, 0, -1, 0, 1, 0, -1, 0, 1, 0, -1, 0, 1, 0, -1]";
  ExpectInTheMiddle(lit("0, -1, 0", up_and_mirrored, 0, 1), n.x * one);
  ExpectInTheMiddle(lit("-1, 0, 0", up_and_mirrored, 0, 1), n.y * one);
}

TEST(Pbr, MapsAreReadFromTheirOwnChannelsAndCoordinates) {
  v1::RenderRequest request =
      AtASlant("color: [0.3, 0.3, 0.3], pbr: {metallic: 1, roughness: 0.5}");
  v1::Texture& map = *FirstMaterial(request).mutable_metallic_roughness_texture();
  map = FromYaml<v1::Texture>("{filter: nearest, uv_set: 1, uv_transform: [0, 0, 0.75, 0, 1, 0]}");
  *map.mutable_image() = RawImage({2, 1, {{0, 0, 0, 255}, {9, 204, 102, 255}}});
  ExpectInTheMiddle(request, Reflected(SpecificationsMaterial(0.3, 0.4, 0.4)));
}

TEST(Pbr, MetalnessAndRoughnessMayBeSeparateMaps) {
  v1::RenderRequest request = AtASlant("color: [0.3, 0.3, 0.3], pbr: {metallic: 1, roughness: 1}");
  *FirstMaterial(request).mutable_metallic_texture()->mutable_image() =
      RawImage({1, 1, {{204, 0, 0, 255}}});
  *FirstMaterial(request).mutable_roughness_texture()->mutable_image() =
      RawImage({1, 1, {{102, 0, 0, 255}}});
  ExpectInTheMiddle(request, Reflected(SpecificationsMaterial(0.3, 0.8, 0.4)));
}

TEST(Pbr, OcclusionDimsTheAmbientLightAndNoOther) {
  v1::RenderRequest request = SeenFrom(
      {0, 0, 1},
      "ambient: [0.5, 0, 0], lights: [{direction: [0, 0, -1], color: [0, 0.6, 0]}], nodes: [" +
          Panel("pbr: {specular: 0, occlusion_strength: 0.5}") + "]");
  *FirstMaterial(request).mutable_occlusion_texture()->mutable_image() =
      RawImage({1, 1, {{51, 255, 255, 255}}});
  ExpectInTheMiddle(request, {0.5 * 0.6, 0.6, 0});
}

TEST(Pbr, GlassTintsWhatIsBehindItAndLosesWhatItReflects) {
  const std::string scene = "environment: {intensity: 0}, nodes: [" +
                            Panel(
                                "color: [1, 0.5, 0.2], pbr: {roughness: 0, transmission: 1, "
                                "transmission_color: [0.5, 1, 1]}") +
                            ", " + Panel("color: [0.8, 0.8, 0.8], unlit: true", -1) + "]";
  ExpectInTheMiddle(SeenFrom({0, 0, 1}, scene), 0.96 * 0.8 * Vector3{0.5, 0.5, 0.2});
}

TEST(SpotLight, FadesBetweenItsConesAndTowardsItsRange) {
  const double share = (0.8 - 0.5) / (std::cos(kPi / 6) - 0.5);
  for (const char* material : {"", "pbr: {specular: 0}"}) {
    ExpectInTheMiddle(
        SeenFrom({0, 0, 1},
                 "lights: [{position: [0, 0, 2], range: 4, spot: {direction: [3, 0, -4], "
                 "inner_degrees: 30, outer_degrees: 60}}], nodes: [" +
                     Panel(material) + "]"),
        share * share * (1 - 1 / 16.0) * Vector3{1, 1, 1});
  }
}

// A Radiance file of 4 x 2 pixels, in which only the second and the third column are lit.
std::string RadianceFile() {
  const std::string row(
      "\0\0\0\0"
      "\x80\0\0\x83"
      "\x80\0\0\x83"
      "\0\0\0\0",
      16);
  return "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 4\n" + row + row;
}

TEST(Environment, MiddleOfAPanoramaIsPlusXAndKeepsLightAboveOne) {
  const auto mirror = [](double degrees) {
    v1::RenderRequest request = SeenFrom(
        {0, 0, 1}, fmt::format("environment: {{intensity: 0.2, rotation_degrees: {}}}, nodes: [{}]",
                               degrees, Panel("pbr: {metallic: 1, roughness: 0}")));
    request.mutable_scene()->mutable_environment()->mutable_image()->set_data(RadianceFile());
    return request;
  };
  // The file's 4 has a mantissa of 128, to which a reader may add a half.
  ExpectInTheMiddle(mirror(-90), {0.8, 0, 0}, 1.5);
  ExpectInTheMiddle(mirror(90), {0, 0, 0});
}

TEST(MaterialCull, CountsOnlyWhereTheOptionsSayNothing) {
  const std::string scene = "nodes: [" + Panel("cull: back") + "]";
  ExpectInTheMiddle(SeenFrom({0, 0, 1}, scene), {1, 1, 1});
  ExpectInTheMiddle(SeenFrom({0, 0, -1}, scene), {0, 0, 0});
  ExpectInTheMiddle(SeenFrom({0, 0, -1}, scene, "cull: none"), {1, 1, 1});
}

TEST(Pbr, OfANodeTakesThePlaceOfThePartsFieldByField) {
  const std::string part = Panel("pbr: {emissive: [1, 1, 0], specular: 0}, color: [0, 0, 0.5]");
  ExpectInTheMiddle(
      SeenFrom({0, 0, 1}, "lights: [{direction: [0, 0, -1]}], nodes: [{model: {parts: [" + part +
                              "]}, material: {pbr: {emissive: [0.2, 0, 0]}}}]"),
      {0.2, 0, 0.5});
}

TEST(Pbr, WhatCannotBeDrawnIsRefusedByName) {
  const auto with = [](const std::string& material, const char* options = "srgb: true") {
    return fmt::format(
        "scene: {{nodes: [{{mesh: {{positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], uvs: [0, 0, 1, 0, 0, "
        "1]}}, material: {{{}}}}}]}}\noptions: {{{}}}",
        material, options);
  };
  const std::string image = "image: {format: raw, width: 1, height: 1, channels: 3, data: AAAA}";
  const std::string material = "scene.nodes[0].material.";
  ExpectRefusals({
      {with("pbr: {}", ""), material + "pbr", "options.srgb"},
      {with("pbr: {roughness: 1.5}"), material + "pbr.roughness", "from 0 to 1"},
      {with("pbr: {ior: 0.5}"), material + "pbr.ior", "at least 1"},
      {with("normal_texture: {" + image + "}"), material + "normal_texture", "pbr"},
      {with("pbr: {}, specular_glossiness_texture: {" + image + "}"),
       material + "specular_glossiness_texture", "needs"},
      {with("texture: {uv_set: 1, " + image + "}"), material + "texture", "second_uvs"},
      {with("texture: {uv_transform: [1, 0], " + image + "}"), material + "texture.uv_transform",
       "two rows"},
      {"scene: {environment: {intensity: -1}}", "scene.environment.intensity", "negative"},
      {"scene: {environment: {image: {format: raw, width: 1, height: 3, channels: 1, data: AAAA}}}",
       "scene.environment.image.data", "twice as wide"},
      {"scene: {ground_shadow: {opacity: 2}}", "scene.ground_shadow.opacity", "from 0 to 1"},
      {"scene: {lights: [{direction: [0, 0, 1], range: 1}]}", "scene.lights[0].range", "position"},
      {"scene: {lights: [{position: [0, 0, 1], spot: {direction: [0, 0, 1], inner_degrees: 50}}]}",
       "scene.lights[0].spot.inner_degrees", "outer"},
      {"options: {exposure: 0}", "options.exposure", "0"},
  });
}

}  // namespace

}  // namespace frustum::test
