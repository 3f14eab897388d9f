// Scenes as assets.
#include "server/mapping/scene.h"
#include "tests/support/moving_scenes.h"
#include "tests/support/shapes.h"

namespace frustum::test {
namespace {

v1::Asset CubeAsset(int cells) {
  v1::Asset asset;
  *asset.mutable_mesh() = Cube(cells);
  return asset;
}

v1::RenderRequest RequestFor(const std::string& scene_asset) {
  v1::RenderRequest request = FromYaml("options: {width: 8, height: 8}");
  request.set_scene_asset(scene_asset);
  return request;
}

TEST(UploadedScene, GivesTheBytesOfTheWholeSceneUnderAnyOptions) {
  for (const char* options :
       {"{}", "srgb: true", "shadows: true", "cull: front", "polygon_mode: wireframe",
        "texture_filter: mipmap", "visibility: ray_cast", "visibility: bsp", "samples: 4"}) {
    v1::RenderRequest whole = Playground();
    ReadYaml(options, *whole.mutable_options());
    EXPECT_TRUE(BytesOfFrame(RenderHere(Uploaded(whole))) == BytesOfFrame(RenderHere(whole)))
        << options;
  }
}

TEST(UploadedScene, IsMissingFirstAndThenTheAssetsThatItNames) {
  server::Resources resources({});
  const std::string mesh = UploadHere(CubeAsset(1)).sha256();
  const std::string image(64, 'a');
  const std::string sky(64, 'b');
  const auto scene = FromYaml<v1::Scene>(fmt::format(
      "{{environment: {{environment_asset: '{}'}}, nodes: [{{mesh_asset: '{}', material: "
      "{{texture: {{image_asset: '{}'}}}}}}]}}",
      sky, mesh, image));
  const std::string name = UploadHere(scene);
  const auto missing = [&] {
    const server::RequestError error =
        ErrorOf([&] { Here(server::RunRender, RequestFor(name), resources); });
    EXPECT_EQ(error.code, grpc::NOT_FOUND);
    return error.missing_assets;
  };
  EXPECT_THAT(missing(), testing::ElementsAre(name));
  UploadHere(scene, resources);
  EXPECT_THAT(missing(), testing::UnorderedElementsAre(mesh, image, sky));
  UploadHere(CubeAsset(1), resources);
  EXPECT_THAT(missing(), testing::UnorderedElementsAre(image, sky));
}

TEST(UploadedScene, CountsTheMeshesInItButNotThoseThatItNames) {
  server::Resources resources({});
  const v1::UploadAssetResponse mesh = UploadHere(CubeAsset(30), resources);
  v1::Asset scene;
  v1::Node& node = *scene.mutable_scene()->add_nodes();
  node.set_mesh_asset(mesh.sha256());
  EXPECT_LT(UploadHere(scene, resources).resident_bytes(), mesh.resident_bytes() / 100);
  *node.mutable_mesh() = Cube(30);
  EXPECT_NEAR(static_cast<double>(UploadHere(scene, resources).resident_bytes()) /
                  static_cast<double>(mesh.resident_bytes()),
              1, 0.01);
}

TEST(UploadedScene, KeepsNoOtherAssetInMemory) {
  server::Resources resources({.asset_cache_mib = 1});
  const std::string mesh = UploadHere(CubeAsset(30), resources).sha256();
  const std::string scene =
      UploadHere(FromYaml<v1::Scene>("nodes: [{mesh_asset: '" + mesh + "'}]"), resources);
  Here(server::RunRender, RequestFor(scene), resources);
  const std::weak_ptr<const Mesh> watched =
      std::get<std::shared_ptr<const Mesh>>(resources.assets.Find(mesh).value());
  resources.assets.Find(scene);
  UploadHere(CubeAsset(31), resources);
  EXPECT_TRUE(watched.expired());
  EXPECT_EQ(resources.memory.used(), 0U);
  EXPECT_THAT(
      ErrorOf([&] { Here(server::RunRender, RequestFor(scene), resources); }).missing_assets,
      testing::ElementsAre(mesh));
}

TEST(UploadedScene, StaysCountedWhileACallUsesAMeshOfIt) {
  server::Resources resources({.asset_cache_mib = 1});
  v1::Asset asset;
  *asset.mutable_scene()->add_nodes()->mutable_mesh() = Cube(30);
  const v1::UploadAssetResponse uploaded = UploadHere(asset, resources);
  {
    server::JobContext context(resources);
    const Scene scene = server::SceneOf(RequestFor(uploaded.sha256()), {}, context);
    UploadHere(CubeAsset(31), resources);
    EXPECT_FALSE(resources.assets.Find(uploaded.sha256()));
    EXPECT_EQ(resources.memory.used(), context.held_bytes() + uploaded.resident_bytes());
  }
  EXPECT_EQ(resources.memory.used(), 0U);
}

TEST(UploadedScene, FaultIsNamedAtTheUploadIfItCanBeKnownThen) {
  ExpectRefusals({{"nodes: [{children: [{mesh: {positions: [1]}}]}]",
                   "scene.nodes[0].children[0].mesh.positions", "x, y and z"},
                  {"nodes: [{mesh_asset: x}]", "scene.nodes[0].mesh_asset", "SHA-256"},
                  {"ambient: [0, .nan, 0]", "scene.ambient.g", "NaN"}},
                 [](const std::string& text) { UploadHere(FromYaml<v1::Scene>(text)); });
}

TEST(UploadedScene, FaultThatNeedsOptionsOrOtherAssetsIsNamedWhenItIsDrawn) {
  const std::string scene = UploadHere(v1::Scene());
  const std::string part = "{mesh: {positions: [0,0,0, 1,0,0, 0,1,0]}";
  ExpectRefusals(
      {{"nodes: [{}, {children: [{}, {model: {parts: [" + part + "}, " + part +
            ", material: {pbr: {}}}]}}]}]",
        "scene.nodes[1].children[1].model.parts[1].material.pbr", "options.srgb"},
       {"nodes: [{}, {mesh_asset: '" + scene + "'}]", "scene.nodes[1].mesh_asset", "not a mesh"},
       {"nodes: [{transform: [{scale: 1e30}], children: [{transform: [{scale: 1e30}]}]}]",
        "scene.nodes[0].children[0].transform", "usual size"}},
      [](const std::string& text) {
        RenderHere(RequestFor(UploadHere(FromYaml<v1::Scene>(text))));
      });
  ExpectRefusals(
      {{"scene_asset: x", "scene_asset", "SHA-256"},
       {"scene_asset: '" + UploadHere(CubeAsset(1)).sha256() + "'", "scene_asset", "not a scene"},
       {"{scene: {}, scene_asset: '" + scene + "'}", "scene_asset", "together with scene"}});
}

TEST(UploadedScene, EachMapOfAMaterialIsTheOneThatItsFieldNames) {
  for (const MapSpec& spec : kMaps) {
    ExpectRefusals({{fmt::format("scene: {{nodes: [{{material: {{{}: {{}}}}}}]}}", spec.name),
                     fmt::format("scene.nodes[0].material.{}", spec.name), "needs an image"}});
  }
}

}  // namespace
}  // namespace frustum::test
