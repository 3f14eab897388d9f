#include <numbers>

#include "tests/support/gltf_checks.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(GltfReader, SlipsOfExportersAreAccepted) {
  const GltfFile file =
      GltfFile::Triangle(
          "{'attributes': {'POSITION': 0.0}, 'material': -1, 'indices': null, 'extensions': []}")
          .Set("extras", "{'bounds': [NaN, Infinity]}");
  EXPECT_EQ(GltfFile::ReadBytes(file.Glb(/*padded=*/false) + "\r\n").value().parts_size(), 1);
}

TEST(GltfReader, GlbThatIsCutShortAnywhereIsRefused) {
  const std::string whole = GltfFile::Triangle().Glb();
  for (size_t size = 4; size < whole.size(); ++size)
    EXPECT_THAT(ComplaintOf([&] { GltfFile::ReadBytes(whole.substr(0, size)); }),
                HasSubstr("cut short"));
}

TEST(GltfReader, DamagedJsonIsRefusedWithItsPlace) {
  EXPECT_THAT(ComplaintOf([] { GltfFile::ReadBytes("{\"a\": \"\\n\",\n \"b\" 1}"); }),
              HasSubstr("line 2, column 6"));
  EXPECT_THAT(ComplaintOf([] { GltfFile::ReadBytes(std::string(1'000'000, '[')); }),
              HasSubstr("damaged"));
  EXPECT_EQ(RefusalOf(GltfFile::Triangle().Set("nodes", "[{'scale': [1, 'x', 1]}]")),
            "nodes[0].scale[1] must be a number");
  EXPECT_THAT(RefusalOf(GltfFile::Triangle().Set("buffers", "[{'uri': 'gone.bin'}]")),
              HasSubstr("gone.bin"));
}

TEST(GltfReader, FirstVersionIsLeftToAnotherReaderAndAThirdIsRefused) {
  EXPECT_FALSE(GltfFile::ReadBytes(R"({"asset": {"version": "1.0"}})"));
  EXPECT_FALSE(GltfFile::ReadBytes(R"({"meshes": {"box": {}}})"));
  EXPECT_THAT(RefusalOf(GltfFile::Triangle().Set("asset", "{'version': '3.0'}")),
              HasSubstr("asset.version"));
}

TEST(GltfReader, ExtensionThatIsNotDrawnIsNamedAndRefusedOnlyIfTheShapeMayNeedIt) {
  EXPECT_THAT(GltfFile::Triangle()
                  .Set("materials", "[{'extensions': {'KHR_materials_anisotropy': {}}}]")
                  .Read()
                  .warnings(),
              ElementsAre(HasSubstr("KHR_materials_anisotropy")));
  EXPECT_THAT(
      GltfFile::Triangle()
          .Set("extensionsRequired", "['KHR_materials_iridescence', 'KHR_mesh_quantization']")
          .Read()
          .warnings(),
      ElementsAre(HasSubstr("KHR_materials_iridescence")));
  EXPECT_THAT(RefusalOf(GltfFile::Triangle().Set("extensionsRequired", "['ACME_voxels']")),
              HasSubstr("ACME_voxels"));
}

TEST(GltfReader, CameraKeepsItsPlanesOrGetsAFarOneBehindTheModel) {
  const client::ImportedModel model =
      GltfFile::Triangle()
          .Set("nodes", "[{'mesh': 0}, {'camera': 0}, {'camera': 1, 'translation': [0, 0, 500]}]")
          .Set("cameras",
               "[{'type': 'perspective', 'perspective': {'yfov': 1, 'znear': 2, 'zfar': 7}}, "
               "{'type': 'perspective', 'perspective': {'yfov': 1, 'znear': 0.1}}]")
          .Read();
  const v1::Perspective& lens = model.cameras(0).named().camera().perspective();
  EXPECT_THAT((std::vector{lens.fovy_degrees(), lens.near(), lens.far()}),
              AreAbout({57.2957795, 2, 7}));
  EXPECT_GT(model.cameras(1).named().camera().perspective().far(), 500);
}

// A quarter turn about x takes -z, along which a light shines, to +y.
TEST(GltfReader, SpotLightShinesAlongItsNodeInUnitsOfPiLux) {
  const v1::Light light = GltfFile::Triangle()
                              .Set("nodes",
                                   "[{'translation': [1, 2, 3], 'rotation': [0.70710678, 0, 0, "
                                   "0.70710678], 'scale': [5, 5, 5], "
                                   "'extensions': {'KHR_lights_punctual': {'light': 0}}}]")
                              .Set("extensions",
                                   "{'KHR_lights_punctual': {'lights': [{'type': 'spot', 'color': "
                                   "[1, 0.5, 0], 'intensity': 10, "
                                   "'range': 4, 'spot': {'innerConeAngle': 0.5}}]}}")
                              .Read()
                              .lights(0);
  EXPECT_DOUBLE_EQ(light.color().g(), 5 / std::numbers::pi);
  EXPECT_EQ(light.position().z(), 3);
  EXPECT_EQ(light.attenuation().quadratic(), 1);
  EXPECT_THAT((std::vector{light.range(), light.spot().direction().y(),
                           light.spot().inner_degrees(), light.spot().outer_degrees()}),
              AreAbout({4, 1, 28.6478898, 45}));
}

}  // namespace
}  // namespace frustum::test
