#include <gmock/gmock.h>

#include "client/formats/model/colors.h"
#include "client/formats/model/losses.h"
#include "client/formats/model/readers.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

client::ImportedMaterial MaterialOfMtl(const std::string& lines, const std::string& heading = "") {
  client::ImportedModel model;
  client::ReadMtl(heading + "\nnewmtl a\n" + lines, "m", model);
  return model.materials(0);
}

TEST(Mtl, OptionsScaleAndMoveATexture) {
  const client::ImportedMaterial read = MaterialOfMtl("map_Kd -s 2 4 1 -o 0 0.5 -blendu on 1");
  EXPECT_THAT(read.material().texture().uv_transform(), ElementsAre(2, 0, 0, 0, 4, 0.5));
  EXPECT_EQ(read.images().at("texture").name(), "1");
  EXPECT_THAT(read.left_out(), IsEmpty());
}

TEST(Mtl, HaloKeepsItsOpacityHeadOnAndIsNamed) {
  const client::ImportedMaterial read = MaterialOfMtl("d -halo 0.5");
  EXPECT_EQ(read.material().color().a(), 0.5);
  EXPECT_THAT(read.left_out(), ElementsAre("-halo option"));
}

TEST(Mtl, PhysicalKeywordsFillOnlyThePhysicalForm) {
  const client::ImportedMaterial read = MaterialOfMtl(
      "Kd 1 1 1\nPr 0.25\nPm 1\nPc 0.5\nPcr 0.125\nPs 0.75\nKe 2 0 0\nmap_Ke e.png\nnorm -bm 2 "
      "n.png");
  const v1::Pbr& pbr = read.physical().material().pbr();
  EXPECT_THAT((std::array{pbr.roughness(), pbr.metallic(), pbr.clearcoat(),
                          pbr.clearcoat_roughness(), pbr.sheen_color().g(), pbr.normal_scale()}),
              ElementsAre(0.25, 1, 0.5, 0.125, 0.75, 2));
  EXPECT_NEAR(pbr.emissive().r(), 2, 1e-12);
  EXPECT_EQ(read.physical().images().at("emissive_texture").name(), "e.png");
  EXPECT_EQ(read.physical().images().at("normal_texture").name(), "n.png");
  EXPECT_FALSE(read.material().has_pbr());
  EXPECT_TRUE(read.images().empty());
}

TEST(Mtl, RoughnessAndMetalnessMapsAreSeparateUnlessTheyAreOneImage) {
  const client::ImportedMaterial apart = MaterialOfMtl("Pm 0\nmap_Pr r.png\nmap_Pm m.png");
  EXPECT_EQ(apart.physical().images().at("roughness_texture").name(), "r.png");
  EXPECT_EQ(apart.physical().images().at("metallic_texture").name(), "m.png");
  EXPECT_EQ(apart.physical().material().pbr().metallic(), 1);
  EXPECT_THAT(apart.left_out(), IsEmpty());
  const client::ImportedMaterial packed = MaterialOfMtl("map_Pr a.png\nmap_Pm a.png");
  EXPECT_EQ(packed.physical().images().at("metallic_roughness_texture").name(), "a.png");
  EXPECT_EQ(packed.physical().images().size(), 1U);
}

TEST(Mtl, EmissionOfAnOlderMaterialHasItsColourMap) {
  const std::string lines = "Ke 0.5\nmap_Kd a.png\n";
  EXPECT_EQ(MaterialOfMtl(lines).physical().images().at("emissive_texture").name(), "a.png");
  EXPECT_FALSE(MaterialOfMtl(lines + "Pr 1").physical().material().has_emissive_texture());
}

TEST(Mtl, BumpIsANormalMapByItsNameOrByBlendersHabit) {
  const auto has_normals = [](const client::ImportedMaterial& read) {
    return read.physical().material().has_normal_texture();
  };
  EXPECT_TRUE(has_normals(MaterialOfMtl("bump maps/Wall_Normal.png")));
  EXPECT_TRUE(has_normals(MaterialOfMtl("map_Bump wall.png", "# Blender 4.0 MTL File")));
  EXPECT_FALSE(has_normals(MaterialOfMtl("map_Bump wall.png")));
  EXPECT_THAT(MaterialOfMtl("map_Bump wall.png").left_out(), ElementsAre("height maps"));
}

TEST(Mtl, WhatMaterialsInUseLoseIsOneWarningForEachKind) {
  client::ImportedModel model;
  for (const std::string name : {"a", "b", "c", "d", "e", "unused"})
    client::ReadMtl("newmtl " + name + "\ndisp d.png", "m", model);
  model.add_meshes()->set_primitive(v1::PRIMITIVE_POINTS);
  for (int i = 0; i < 5; ++i) model.add_parts()->set_material(i);
  client::WarnOfLosses(model);
  EXPECT_THAT(model.warnings(), ElementsAre("materials are drawn without their displacement maps: "
                                            "\"a\", \"b\", \"c\" and 2 more"));
}

TEST(Colors, LinearOfSrgbFollowsTheStandardsCurve) {
  for (int level = 11; level < 256; ++level) {
    const double c = level / 255.0;
    EXPECT_NEAR(client::LinearOfSrgb({c, 0, 0})[0], std::pow((c + 0.055) / 1.055, 2.4), 1e-12);
  }
}

}  // namespace
}  // namespace frustum::test
