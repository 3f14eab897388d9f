#include "tests/support/in_process.h"

namespace frustum::test {
namespace {

std::string WithNode(const std::string& node) { return "scene: {nodes: [{}, {" + node + "}]}"; }

TEST(SceneMapping, MalformedMeshIsRefused) {
  const std::string three = "positions: [0,0,0, 1,0,0, 0,1,0]";
  ExpectRefusals({
      {WithNode("mesh: {positions: [1, 2]}"), "scene.nodes[1].mesh.positions", "x, y and z"},
      {WithNode("mesh: {positions: [1, 2, 3]}"), "scene.nodes[1].mesh.positions",
       "whole number of triangles"},
      {WithNode("mesh: {" + three + ", indices: [0, 1, 3]}"), "scene.nodes[1].mesh.indices[2]",
       "out of range"},
      {WithNode("mesh: {" + three + ", indices: [0, 1]}"), "scene.nodes[1].mesh.indices",
       "three for each"},
      {WithNode("mesh: {" + three + ", normals: [0, 0, 1]}"), "scene.nodes[1].mesh.normals",
       "need 9"},
      {WithNode("mesh_asset: ../etc/passwd"), "scene.nodes[1].mesh_asset", "SHA-256"},
  });
}

TEST(SceneMapping, MeaninglessLookOrTransformIsRefused) {
  ExpectRefusals({
      {WithNode("transform: [{rotate: {degrees: 5}}]"), "scene.nodes[1].transform[0].rotate.axis",
       "direction"},
      {WithNode("transform: [{}]"), "scene.nodes[1].transform[0]", "is empty"},
      {WithNode("transform: [{scale: 1e30}, {scale: 1e30}]"), "scene.nodes[1].transform",
       "usual size"},
      {WithNode("material: {color: [-1, 0, 0]}"), "scene.nodes[1].material.color", "negative"},
      {WithNode("material: {shininess: -1}"), "scene.nodes[1].material.shininess", "from 0"},
      {"scene: {lights: [{color: [1, 1, 1]}]}", "scene.lights[0]", "a direction or a position"},
  });
}

TEST(SceneMapping, MissingAssetsAreListed) {
  const std::string name(64, 'a');
  try {
    RenderHere(FromYaml(WithNode("mesh_asset: " + name)));
    FAIL() << "it was not refused";
  } catch (const server::RequestError& error) {
    EXPECT_EQ(error.code, grpc::NOT_FOUND);
    EXPECT_EQ(error.missing_assets, std::vector{name});
  }
}

TEST(SceneMapping, DegenerateTrianglesDrawNothing) {
  const v1::Frame frame = RenderHere(
      FromYaml(WithNode("mesh: {positions: [0,0,0, 1,1,0, 2,2,0, 1,1,1, 1,1,1, 1,1,1]}")));
  EXPECT_EQ(frame.stats().triangles_in(), 2U);
  EXPECT_EQ(frame.stats().samples_covered(), 0U);
}

TEST(SceneMapping, IdsCountNodesDepthFirstAndTrianglesThroughParts) {
  const v1::Frame frame = RenderHere(FromYaml(R"(
    scene:
      nodes:
        - children: [{}, {mesh: {positions: [-1,-9,0, 0,0,0, -1,9,0]}}]
        - model:
            parts:
              - mesh: {positions: [5,5,0, 6,5,0, 5,6,0]}
              - mesh: {positions: [0,0,0, 0,0,0, 0,0,0, 1,-9,0, 1,9,0, 0,0,0]}
    camera: {orthographic: {left: -1, right: 1, bottom: -1, top: 1, near: -1, far: 1}}
    options: {width: 2, height: 1}
    outputs: {ids: {}})"));
  EXPECT_EQ(ValuesOf<int32_t>(frame.ids().data()), (std::vector{2, 0, 3, 2}));
}

TEST(SceneMapping, FacesThatShareVerticesHaveColorsOfTheirOwn) {
  for (const char* more : {"", ", w: [1, 1, 1, 1]", ", alphas: [1, 1, 1, 1]"}) {
    const Picture picture = PictureHere(FromYaml(fmt::format(R"(
      scene:
        nodes:
          - mesh: {{positions: [0,-9,-2, 0,9,-2, -9,0,-2, 9,0,-2], indices: [0,1,2, 0,3,1],
                    face_colors: [1,0,0, 0,0,1] {}}}
      camera: {{orthographic: {{left: -1, right: 1, bottom: -1, top: 1, near: 0, far: 4}}}}
      options: {{width: 2, height: 1}})",
                                                             more)));
    EXPECT_THAT(picture.pixels, testing::ElementsAre(Rgba{255, 0, 0, 255}, Rgba{0, 0, 255, 255}))
        << more;
  }
}

TEST(SceneMapping, FaceColorsThatDoNotFitAreRefused) {
  const std::string point = "scene: {nodes: [{mesh: {positions: [0, 0, 0], primitive: points, ";
  ExpectRefusals({
      {point + "face_colors: [1, 1]}}]}", "scene.nodes[0].mesh.face_colors", "need 3"},
      {point + "face_colors: [1, 1, 1], colors: [1, 1, 1]}}]}", "scene.nodes[0].mesh.face_colors",
       "cannot go with colors"},
  });
}

}  // namespace
}  // namespace frustum::test
