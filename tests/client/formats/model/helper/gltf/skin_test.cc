#include "tests/support/gltf_checks.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// Vertex 0 follows joint 0, vertex 1 joint 1, and vertex 2 both, through two sets of influences.
GltfFile SkinnedTriangle(const std::string& joints) {
  return GltfFile::Triangle(
             "{'attributes': {'POSITION': 0, 'JOINTS_0': 1, 'WEIGHTS_0': 2, 'JOINTS_1': 3, "
             "'WEIGHTS_1': 4, 'NORMAL': 5}}")
      .Values(5121, "VEC4", std::vector<uint8_t>(12, 0))
      .Values<uint8_t>(5121, "VEC4", {255, 0, 0, 0, 0, 0, 0, 0, 127, 0, 0, 0})
      .Values(5123, "VEC4", std::vector<uint16_t>(12, 1))
      .Values<uint8_t>(5121, "VEC4", {0, 0, 0, 0, 0, 255, 0, 0, 0, 0, 0, 127})
      .Floats("VEC3", {0.6F, 0, 0.8F, 0.6F, 0, 0.8F, 0.6F, 0, 0.8F})
      .Set("scenes", "[{'nodes': [0]}]")
      .Set("nodes", "[{'mesh': 0, 'skin': 0, 'translation': [50, 0, 0]}, " + joints + "]")
      .Set("skins", "[{'joints': [1, 2]}]");
}

TEST(GltfSkin, JointsPlaceTheVerticesAndTheNodeDoesNot) {
  GltfFile file =
      SkinnedTriangle("{'translation': [0, 0, 2], 'children': [2]}, {'translation': [0, 0, 4]}");
  EXPECT_THAT(PlacedVertices(file.Read()), AreAbout({0, 0, 2, 1, 0, 6, 0, 1, 4}));
  file.Floats("MAT4", {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -2, 1,
                       1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -6, 1})
      .Set("skins", "[{'joints': [1, 2], 'inverseBindMatrices': 6}]");
  EXPECT_THAT(PlacedVertices(file.Read()), AreAbout({0, 0, 0, 1, 0, 0, 0, 1, 0}));
  EXPECT_THAT(RefusalOf(file.Set("skins", "[{'joints': [1]}]")),
              HasSubstr("JOINTS_1 names joint 1, but the skin has 1"));
}

// The normal (0.6, 0, 0.8) becomes (0.6 / -0.5625, 0, 0.8), which is along (-0.8, 0, 0.6).
TEST(GltfSkin, MirroredSkeletonKeepsNormalsPerpendicularAndFacesFront) {
  const v1::Mesh mesh =
      SkinnedTriangle("{'scale': [-0.5625, 1, 1], 'children': [2]}, {}").Read().meshes(0);
  EXPECT_THAT(mesh.normals(), AreAbout({-0.8, 0, 0.6, -0.8, 0, 0.6, -0.8, 0, 0.6}));
  EXPECT_THAT(mesh.indices(), ElementsAre(0, 2, 1));
}

}  // namespace
}  // namespace frustum::test
