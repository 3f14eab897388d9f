#include "core/scene/material.h"

#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

TEST(MaterialMapping, EveryMapOfTheContractHasOneRow) {
  std::vector<std::string> fields;
  for (int i = 0; i < v1::Material::descriptor()->field_count(); ++i) {
    const google::protobuf::FieldDescriptor& field = *v1::Material::descriptor()->field(i);
    if (field.message_type() == v1::Texture::descriptor()) fields.push_back(field.name());
  }
  std::vector<std::string> rows;
  rows.reserve(kMaps.size());
  for (const MapSpec& spec : kMaps) rows.emplace_back(spec.name);
  EXPECT_THAT(rows, testing::UnorderedElementsAreArray(fields));
}

v1::Texture& MapIn(v1::Material& material, const std::string& name) {
  return static_cast<v1::Texture&>(*v1::Material::GetReflection()->MutableMessage(
      &material, v1::Material::descriptor()->FindFieldByName(name)));
}

TEST(MaterialMapping, EveryMapNeedsAnImageAndTextureCoordinates) {
  for (const MapSpec& spec : kMaps) {
    const std::string field = std::string("scene.nodes[0].material.") + spec.name;
    ExpectRefusals(
        {{"without an image", field, "needs an image"}, {"with an image", field, "no uvs"}},
        [&](const std::string& kind) {
          v1::RenderRequest request =
              FromYaml(fmt::format("scene: {{nodes: [{}]}}", kTriangleNode));
          v1::Texture& map =
              MapIn(*request.mutable_scene()->mutable_nodes(0)->mutable_material(), spec.name);
          if (kind == "with an image") *map.mutable_image() = RawImage({1, 1, {{1, 2, 3, 255}}});
          RenderHere(request);
        });
  }
}

TEST(MaterialMapping, MissingImageOfEveryMapIsListed) {
  v1::RenderRequest request = FromYaml("scene: {nodes: [{}]}");
  std::vector<std::string> names;
  for (const MapSpec& spec : kMaps) {
    names.push_back(fmt::format("{:064x}", names.size()));
    MapIn(*request.mutable_scene()->mutable_nodes(0)->mutable_material(), spec.name)
        .set_image_asset(names.back());
  }
  try {
    RenderHere(request);
    FAIL() << "it was not refused";
  } catch (const server::RequestError& error) {
    EXPECT_EQ(error.missing_assets, names);
  }
}

// A model of one part, which fills a picture of 4 x 1 pixels with u from 0 to 1.
class PartMaterial : public testing::Test {
 protected:
  v1::Node& node() { return *request_.mutable_scene()->mutable_nodes(0); }
  v1::Material& part() { return *node().mutable_model()->mutable_parts(0)->mutable_material(); }

  static void SetReds(v1::Texture& map, uint8_t left, uint8_t right) {
    *map.mutable_image() = RawImage({2, 1, {{left, 0, 0, 255}, {right, 0, 0, 255}}});
  }

  std::vector<int> DrawnReds() const {
    std::vector<int> reds;
    for (const Rgba& pixel : PictureHere(request_).pixels) reds.push_back(pixel[0]);
    return reds;
  }

 private:
  v1::RenderRequest request_ = FromYaml(R"(
    scene: {nodes: [{model: {parts: [{mesh: {positions: [0,0,0, 2,0,0, 0,2,0], uvs: [0,0, 2,0, 0,2]}}]}}]}
    camera: {orthographic: {left: 0, right: 1, bottom: 0, top: 1, near: -1, far: 1}}
    options: {width: 4, height: 1})");
};

TEST_F(PartMaterial, NodesTextureReplacesThePartsWithItsFilter) {
  SetReds(*part().mutable_texture(), 10, 20);
  part().mutable_texture()->set_filter(v1::TEXTURE_FILTER_NEAREST);
  EXPECT_THAT(DrawnReds(), testing::ElementsAre(10, 10, 20, 20));
  SetReds(*node().mutable_material()->mutable_texture(), 0, 200);
  EXPECT_THAT(DrawnReds(), testing::ElementsAre(50, 50, 150, 150));
}

TEST_F(PartMaterial, OpacityMapAloneIsReadWithItsOwnFilter) {
  SetReds(*part().mutable_opacity_texture(), 51, 204);
  part().mutable_opacity_texture()->set_filter(v1::TEXTURE_FILTER_NEAREST);
  EXPECT_THAT(DrawnReds(), testing::ElementsAre(51, 51, 204, 204));
}

TEST_F(PartMaterial, NodesOpacityMapDimsThePartsTexture) {
  SetReds(*part().mutable_texture(), 100, 200);
  part().mutable_texture()->set_filter(v1::TEXTURE_FILTER_NEAREST);
  SetReds(*node().mutable_material()->mutable_opacity_texture(), 51, 204);
  EXPECT_THAT(DrawnReds(), testing::ElementsAre(20, 20, 160, 160));
}

}  // namespace
}  // namespace frustum::test
