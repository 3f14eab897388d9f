#include "tests/support/gltf_checks.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(GltfHierarchy, PartsComeDepthFirstAndScaleActsBeforeRotationAndTranslation) {
  const client::ImportedModel model =
      GltfFile::Triangle()
          .Set("nodes",
               "[{'mesh': 0, 'matrix': [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 7, 8, 9, 1]}, "
               "{'mesh': 0, 'children': [2], 'translation': [0, 0, 5]}, "
               "{'mesh': 0, 'scale': [2, 3, 1], 'rotation': [0, 0, 0.70710678, 0.70710678], "
               "'translation': [1, 0, 0]}]")
          .Set("scenes", "[{'nodes': [1, 0]}]")
          .Read();
  EXPECT_THAT(PlacedVertices(model, 0), AreAbout({0, 0, 5, 1, 0, 5, 0, 1, 5}));
  EXPECT_THAT(PlacedVertices(model, 1), AreAbout({1, 0, 5, 1, 2, 5, -2, 0, 5}));
  EXPECT_THAT(PlacedVertices(model, 2), AreAbout({7, 8, 9, 8, 8, 9, 7, 9, 9}));
}

TEST(GltfHierarchy, TranslationOnAMapOfTheEarthKeepsItsMillimetres) {
  EXPECT_EQ(PlacedVertices(GltfFile::Triangle()
                               .Set("nodes", "[{'mesh': 0, 'translation': [6378137.001, 0, 0]}]")
                               .Read())[0],
            6378137.001);
}

TEST(GltfHierarchy, InstancesShareAMeshAndLieInTheirNodesSpace) {
  const client::ImportedModel model =
      GltfFile::Triangle()
          .Floats("VEC3", {0, 0, 1, 0, 0, 2})
          .Set("nodes",
               "[{'mesh': 0, 'scale': [1, 1, 10], 'extensions': {'EXT_mesh_gpu_instancing': "
               "{'attributes': {'TRANSLATION': 1}}}}]")
          .Read();
  EXPECT_EQ(model.meshes_size(), 1);
  ASSERT_EQ(model.parts_size(), 2);
  EXPECT_THAT(PlacedVertices(model, 1), ElementsAre(0, 0, 20, 1, 0, 20, 0, 1, 20));
}

TEST(GltfHierarchy, HiddenNodeHidesItsChildren) {
  EXPECT_EQ(GltfFile::Triangle()
                .Set("nodes",
                     "[{'mesh': 0, 'children': [1], 'extensions': {'KHR_node_visibility': "
                     "{'visible': false}}}, {'mesh': 0}, {'mesh': 0}]")
                .Read()
                .parts_size(),
            1);
}

TEST(GltfHierarchy, OtherScenesAreNamedAndCanBeChosen) {
  const GltfFile file =
      GltfFile::Triangle().Set("scene", "1").Set("scenes", "[{'name': 'Full', 'nodes': [0]}, {}]");
  EXPECT_EQ(file.Read().parts_size(), 0);
  EXPECT_THAT(file.Read().warnings(), ElementsAre(HasSubstr("Full")));
  EXPECT_EQ(file.Read({.scene = "Full"}).parts_size(), 1);
}

TEST(GltfHierarchy, DepthIsUnboundedButCyclesAndDoublingsAreRefused) {
  const auto chain = [](int length, const char* form) {
    std::string nodes = "[";
    for (int i = 1; i < length; ++i) nodes += fmt::format(fmt::runtime(form), i);
    return GltfFile::Triangle().Set("nodes", nodes + "{'mesh': 0}]");
  };
  EXPECT_EQ(chain(50'000, "{{'children': [{0}]}}, ").Read().parts_size(), 1);
  EXPECT_THAT(RefusalOf(chain(60, "{{'children': [{0}, {0}]}}, ")), HasSubstr("nodes are no tree"));
  EXPECT_EQ(RefusalOf(GltfFile::Triangle().Set("nodes", "[{'children': [0, 1]}, {}]")),
            "nodes[0] is its own ancestor");
}

}  // namespace
}  // namespace frustum::test
