#include "client/formats/model/helper/gltf/draco.h"

#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>

#include "tests/support/gltf_checks.h"

namespace frustum::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// One red triangle, whose positions have the id 0 and whose colours the id 1.
std::string DracoTriangle() {
  draco::TriangleSoupMeshBuilder builder;
  builder.Start(1);
  const std::array<float, 9> corners = {0, 0, 0, 2, 0, 0, 0, 3, 0};
  const std::array<uint8_t, 3> red = {255, 51, 0};
  builder.SetAttributeValuesForFace(
      builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32),
      draco::FaceIndex(0), corners.data(), &corners[3], &corners[6]);
  builder.SetAttributeValuesForFace(
      builder.AddAttribute(draco::GeometryAttribute::COLOR, 3, draco::DT_UINT8),
      draco::FaceIndex(0), red.data(), red.data(), red.data());
  draco::Encoder encoder;
  encoder.SetEncodingMethod(draco::MESH_SEQUENTIAL_ENCODING);
  draco::EncoderBuffer buffer;
  EXPECT_TRUE(encoder.EncodeMeshToBuffer(*builder.Finalize(), &buffer).ok());
  return {buffer.data(), buffer.size()};
}

GltfFile WithDraco(const std::string& bytes) {
  return GltfFile()
      .View(bytes)
      .Accessor("{'componentType': 5126, 'type': 'VEC3', 'count': 3}")
      .Accessor("{'componentType': 5121, 'type': 'VEC3', 'count': 3, 'normalized': true}")
      .Set("meshes",
           "[{'primitives': [{'attributes': {'POSITION': 0, 'COLOR_0': 1}, 'extensions': {"
           "'KHR_draco_mesh_compression': {'bufferView': 0, 'attributes': {'POSITION': 0, "
           "'COLOR_0': 1}}}}]}]")
      .Set("nodes", "[{'mesh': 0}]");
}

TEST(GltfDraco, TriangleComesBackFromGltfAndFromDrc) {
  for (const auto& model :
       {WithDraco(DracoTriangle()).Read(), client::gltf::ReadDrc(DracoTriangle())}) {
    EXPECT_THAT(PlacedVertices(model), ElementsAre(0, 0, 0, 2, 0, 0, 0, 3, 0));
    EXPECT_THAT(model.meshes(0).indices(), ElementsAre(0, 1, 2));
    EXPECT_THAT(model.meshes(0).colors(), AreAbout({1, 0.2, 0, 1, 0.2, 0, 1, 0.2, 0}));
  }
}

TEST(GltfDraco, DataThatIsCutShortIsRefusedWithItsPath) {
  EXPECT_THAT(
      RefusalOf(WithDraco(DracoTriangle().substr(0, 30))),
      HasSubstr("primitives[0].extensions.KHR_draco_mesh_compression holds damaged Draco data"));
}

}  // namespace
}  // namespace frustum::test
