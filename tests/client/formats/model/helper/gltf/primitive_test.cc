#include "tests/support/gltf_checks.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

client::ImportedModel FiveVerticesAs(int mode, const std::vector<uint8_t>& indices) {
  return GltfFile()
      .Floats("VEC3", std::vector<float>(15))
      .Values(5121, "SCALAR", indices)
      .Set(
          "meshes",
          fmt::format(
              "[{{'primitives': [{{'attributes': {{'POSITION': 0}}, 'indices': 1, 'mode': {}}}]}}]",
              mode))
      .Set("nodes", "[{'mesh': 0}]")
      .Read();
}

TEST(GltfPrimitive, EveryModeBecomesAList) {
  const auto mesh = [](int mode) { return FiveVerticesAs(mode, {4, 3, 2, 1}).meshes(0); };
  EXPECT_EQ(mesh(0).primitive(), v1::PRIMITIVE_POINTS);
  EXPECT_EQ(mesh(2).primitive(), v1::PRIMITIVE_LINES);
  EXPECT_THAT(mesh(1).indices(), ElementsAre(4, 3, 2, 1));
  EXPECT_THAT(mesh(2).indices(), ElementsAre(4, 3, 3, 2, 2, 1, 1, 4));
  EXPECT_THAT(mesh(3).indices(), ElementsAre(4, 3, 3, 2, 2, 1));
  EXPECT_THAT(mesh(5).indices(), ElementsAre(4, 3, 2, 2, 3, 1));
  EXPECT_THAT(mesh(6).indices(), ElementsAre(4, 3, 2, 4, 2, 1));
}

TEST(GltfPrimitive, BrokenTrianglesAreLeftOutWithAWarning) {
  const client::ImportedModel model = FiveVerticesAs(4, {0, 1, 5, 2, 3, 4, 0});
  EXPECT_THAT(model.meshes(0).indices(), ElementsAre(2, 3, 4));
  EXPECT_THAT(model.warnings(),
              ElementsAre(HasSubstr("part of a triangle"), HasSubstr("1 of its 2 primitives")));
}

TEST(GltfPrimitive, KeepsOnlyItsOwnVerticesOfALongSharedList) {
  std::vector<float> numbers(300'000);
  for (size_t i = 0; i < numbers.size(); i += 3) numbers[i] = static_cast<float>(i) / 3;
  const v1::Mesh mesh =
      GltfFile()
          .Floats("VEC3", numbers)
          .Values<uint32_t>(5125, "SCALAR", {90'000, 5, 7})
          .Set("meshes",
               "[{'primitives': [{'attributes': {'POSITION': 0, 'COLOR_0': 0}, 'indices': 1}]}]")
          .Set("nodes", "[{'mesh': 0}]")
          .Read()
          .meshes(0);
  EXPECT_THAT(mesh.indices(), ElementsAre(2, 0, 1));
  EXPECT_THAT(mesh.positions(), ElementsAre(5, 0, 0, 7, 0, 0, 90'000, 0, 0));
  EXPECT_THAT(mesh.colors(), testing::ElementsAreArray(mesh.positions()));
}

TEST(GltfPrimitive, NodesMorphWeightsTakeThePlaceOfTheMeshs) {
  const client::ImportedModel model =
      GltfFile::Triangle()
          .Floats("VEC3", {0, 0, 4, 0, 0, 0, 0, 0, 0})
          .Set("meshes",
               "[{'weights': [0.5, 0], 'primitives': [{'attributes': {'POSITION': 0}, "
               "'targets': [{'POSITION': 1}, {'POSITION': 0}]}]}]")
          .Set("nodes", "[{'mesh': 0}, {'mesh': 0, 'weights': [0.25, 1]}, {'mesh': 0}]")
          .Read();
  EXPECT_THAT(PlacedVertices(model, 0), ElementsAre(0, 0, 2, 1, 0, 0, 0, 1, 0));
  EXPECT_THAT(PlacedVertices(model, 1), ElementsAre(0, 0, 1, 2, 0, 0, 0, 2, 0));
  EXPECT_EQ(model.meshes_size(), 2);
}

TEST(GltfPrimitive, VertexAlphaCountsUnlessTheMaterialIsOpaque) {
  GltfFile file = GltfFile::Triangle("{'attributes': {'POSITION': 0, 'COLOR_0': 1}, 'material': 0}")
                      .Values<uint8_t>(5121, "VEC4", {255, 0, 0, 51, 255, 0, 0, 255, 255, 0, 0, 0});
  EXPECT_THAT(file.Set("materials", "[{'alphaMode': 'BLEND'}]").Read().meshes(0).alphas(),
              AreAbout({0.2, 1, 0}));
  EXPECT_THAT(file.Set("materials", "[{}]").Read().meshes(0).alphas(), ElementsAre());
}

}  // namespace
}  // namespace frustum::test
