#include <gmock/gmock.h>

#include "proto/material_maps.h"
#include "tests/client/library/scripted_server.h"

namespace frustum::test {
namespace {

v1::Image ImageOfBytes(const std::string& bytes) {
  v1::Image image;
  image.set_data(bytes);
  return image;
}

TEST(AssetStore, UploadsWhatTheSceneNamesAnywhereAndNothingElse) {
  ScriptedServer server;
  server.on_render = [&](auto& context) {
    return server.assets.empty() ? ScriptedServer::Refuse(context, grpc::NOT_FOUND)
                                 : grpc::Status::OK;
  };
  Client client(server.address);
  client.AddImage(ImageOfBytes("unused"));
  v1::RenderRequest request;
  v1::ModelPart& part =
      *request.mutable_scene()->add_nodes()->add_children()->mutable_model()->add_parts();
  v1::Mesh mesh;
  // It takes several chunks.
  mesh.mutable_positions()->Resize(900'000, 1);
  part.set_mesh_asset(client.AddMesh(mesh));
  std::vector<std::string> wanted = {part.mesh_asset()};
  for (const MaterialMapField& map : MaterialMapFields())
    map.AddTo(*part.mutable_material())
        .set_image_asset(wanted.emplace_back(client.AddImage(ImageOfBytes(map.name()))));

  v1::RenderResponse response;
  ASSERT_TRUE(client.Render(request, response).ok());
  EXPECT_EQ(server.assets.size(), wanted.size());
  for (const std::string& name : wanted) EXPECT_TRUE(server.assets.contains(name));
}

TEST(AssetStore, UploadsASceneWithItsAssetsAndTheCamerasPhotograph) {
  ScriptedServer server;
  server.on_render = [&](auto& context) {
    return server.assets.empty() ? ScriptedServer::Refuse(context, grpc::NOT_FOUND)
                                 : grpc::Status::OK;
  };
  Client client(server.address);
  v1::Scene scene;
  scene.add_nodes()->set_mesh_asset(client.AddMesh({}));
  scene.mutable_environment()->set_environment_asset(client.AddEnvironment(ImageOfBytes("sky")));
  v1::RenderRequest request;
  request.set_scene_asset(client.AddScene(scene));
  request.mutable_camera()->mutable_photograph()->set_image_asset(client.AddImage({}));
  v1::RenderResponse response;
  ASSERT_TRUE(client.Render(request, response).ok());
  EXPECT_EQ(server.assets.size(), 4U);
  EXPECT_EQ(server.renders, 2);
}

// Renders at a server that loses its assets just before each of its first `evictions` renders.
Status RenderThroughEvictions(ScriptedServer& server, int evictions, const ClientOptions& options) {
  server.on_render = [&server, evictions](auto& context) {
    if (server.renders <= evictions) server.assets.clear();
    return server.assets.empty() ? ScriptedServer::Refuse(context, grpc::NOT_FOUND)
                                 : grpc::Status::OK;
  };
  Client client(server.address, options);
  v1::RenderRequest request;
  request.mutable_scene()->add_nodes()->set_mesh_asset(client.AddMesh({}));
  v1::RenderResponse response;
  return client.Render(request, response);
}

TEST(AssetStore, AssetThatWasPushedOutIsSentOnceForEachTime) {
  ScriptedServer server;
  EXPECT_TRUE(RenderThroughEvictions(server, 5, {}).ok());
  EXPECT_EQ(server.uploads, 5);
}

TEST(AssetStore, CacheThatNeverKeepsTheSceneIsGivenUpAsABusyServerIs) {
  ScriptedServer server;
  const Status status = RenderThroughEvictions(server, 1000, {.retry_while_busy = {}});
  EXPECT_EQ(status.code, grpc::RESOURCE_EXHAUSTED);
  EXPECT_THAT(status.message, testing::HasSubstr("other scenes"));
  EXPECT_EQ(server.uploads, 4);
}

TEST(AssetStore, SceneThatPushesItselfOutIsNotWaitedFor) {
  ScriptedServer server;
  EXPECT_THAT(RenderThroughEvictions(server, 1000, {}).message,
              testing::HasSubstr("do not stay in the server's cache together"));
  EXPECT_EQ(server.uploads, 6);
}

TEST(AssetStore, AssetThatNobodyHasIsNamed) {
  ScriptedServer server;
  server.on_render = [](auto& context) { return ScriptedServer::Refuse(context, grpc::NOT_FOUND); };
  Client client(server.address);
  const std::string name = client.AddMesh({});
  client.RemoveAsset(name);
  v1::RenderRequest request;
  request.mutable_scene()->add_nodes()->set_mesh_asset(name);
  v1::RenderResponse response;
  const Status status = client.Render(request, response);
  EXPECT_EQ(status.code, grpc::NOT_FOUND);
  EXPECT_EQ(status.asset, name);
}

}  // namespace

}  // namespace frustum::test
