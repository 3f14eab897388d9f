// Moving scenes and batches through the C++ library and real servers.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <future>

#include "frustum/packed.h"
#include "tests/support/live_server.h"
#include "tests/support/requests.h"
#include "tests/support/shapes.h"

namespace frustum::test {
namespace {

v1::Scene SceneOfMesh(const std::string& name) {
  v1::Scene scene;
  scene.add_nodes()->set_mesh_asset(name);
  return scene;
}

TEST(MovingScenes, AnyReplicaServesAnyCallAfterTheUploadsThatItNeeds) {
  const std::array<LiveServer, 2> servers;
  Client client(servers[0].process.address() + "," + servers[1].process.address());
  const std::string cube = client.AddScene(SceneOfMesh(client.AddMesh(Cube(1))));
  // The middle pixel looks along -z from (0, 0, 10), at the cube's side at z = 1.
  v1::RenderRequest request = FromYaml(
      "{camera: {look_at: {eye: [0, 0, 10]}}, options: {width: 1, height: 1}, outputs: {depth: "
      "{}}}");
  request.set_scene_asset(cube);
  for (const double z : {0.0, 1.0, 2.0, 3.0}) {
    SetPoses(*request.mutable_update(), {{{0.1, 0, z}}});
    v1::RenderResponse response;
    ASSERT_EQ(client.Render(request, response).message, "");
    EXPECT_NEAR(Unpack<float>(response.frame().depth().data()).at(0), 9 - z, 1e-3);
  }

  v1::RenderBatchRequest batch;
  batch.set_frame_count(2);
  batch.add_scene_assets(cube);
  batch.add_scene_assets(client.AddScene(SceneOfMesh(client.AddMesh(Cube(3)))));
  *batch.add_cameras() = request.camera();
  *batch.mutable_options() = request.options();
  *batch.mutable_outputs() = request.outputs();
  SetPoses(*batch.add_updates(), {{{0.1, 0, 5}}, {{0.1, 0, -5}}});
  v1::RenderBatchResponse frames;
  ASSERT_EQ(client.RenderBatch(batch, frames).message, "");
  EXPECT_THAT(Unpack<float>(frames.stacked().depth().data()),
              testing::Pointwise(testing::FloatNear(1e-3F), {4.0F, 14.0F}));

  v1::CastRaysRequest rays;
  rays.set_scene_asset(client.AddScene(SceneOfMesh(client.AddMesh(Cube(2)))));
  SetMatrices(*rays.mutable_update(), {{1, 0, 0, 7, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}});
  rays.set_origins(Pack(std::array{0.0, 0.2, 0.3}));
  rays.set_directions(Pack(std::array{1.0, 0.0, 0.0}));
  v1::CastRaysResponse hits;
  ASSERT_EQ(client.CastRays(rays, hits).message, "");
  EXPECT_THAT(Unpack<double>(hits.distances()), testing::ElementsAre(testing::DoubleNear(6, 1e-9)));
}

TEST(MovingScenes, ClientSuppliesTheMeshOfASceneThatAnotherUploaded) {
  LiveServer server;
  Client other(server.process.address());
  v1::RenderRequest request = FromYaml("options: {width: 4, height: 4}");
  const std::string mesh = other.AddMesh(Cube(1));
  request.set_scene_asset(other.AddScene(SceneOfMesh(mesh)));
  ASSERT_TRUE(other.UploadAsset(request.scene_asset()).ok());
  v1::RenderResponse response;
  EXPECT_EQ(server.client.Render(request, response).asset, mesh);
  server.client.AddMesh(Cube(1));
  EXPECT_EQ(server.client.Render(request, response).message, "");
}

TEST(MovingScenes, FaultInAnAddedSceneIsNamedWithItsField) {
  LiveServer server;
  v1::RenderRequest request;
  request.set_scene_asset(server.client.AddScene(SceneOfMesh("bunny.obj")));
  v1::RenderResponse response;
  const Status status = server.client.Render(request, response);
  EXPECT_EQ(status.field, "scene.nodes[0].mesh_asset");
  EXPECT_EQ(status.asset, request.scene_asset());
}

TEST(MovingScenes, ReplicasThatShareASequenceGiveEveryFrameItsFlow) {
  std::array<LiveServer, 2> servers;
  Client both(servers[0].process.address() + "," + servers[1].process.address());
  auto request =
      FromYaml<v1::RenderFramesRequest>("{options: {width: 8, height: 8}, outputs: {flow: {}}}");
  for (int i = 0; i < 9; ++i)
    ReadYaml(fmt::format("look_at: {{eye: [{}, 1, 5]}}", i), *request.add_cameras());
  const auto flows_from = [&](Client& client) {
    request.set_scene_asset(client.AddScene(SceneOfMesh(client.AddMesh(Cube(1)))));
    std::vector<std::string> flows;
    const Status status = client.RenderFrames(request, [&](const v1::RenderFramesResponse& reply) {
      flows.push_back(reply.frame().flow().data());
      return true;
    });
    EXPECT_EQ(status.message, "");
    return flows;
  };
  const std::vector<std::string> shared = flows_from(both);
  EXPECT_EQ(shared, flows_from(servers[0].client));
  EXPECT_EQ(shared.size(), 9U);
  EXPECT_EQ(std::ranges::count(shared, ""), 1);
}

TEST(MovingScenes, LongBatchLetsOtherCallsThroughAndEndsAtItsTimeLimit) {
  LiveServer server({"--threads", "2", "--max-seconds", "1"});
  auto batch = FromYaml<v1::RenderBatchRequest>(
      "{frame_count: 16000, options: {width: 64, height: 64, samples: 16, visibility: z_buffer}}");
  batch.add_scene_assets(server.client.AddScene(SceneOfMesh(server.client.AddMesh(Stack(2000)))));
  v1::RenderBatchResponse frames;
  EXPECT_EQ(server.client.RenderBatch(batch, frames, {std::chrono::milliseconds(200)}).code,
            grpc::DEADLINE_EXCEEDED);

  std::future<Status> running =
      std::async(std::launch::async, [&] { return server.client.RenderBatch(batch, frames); });
  int served = 0;
  for (; running.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready; ++served) {
    v1::RenderResponse response;
    ASSERT_TRUE(server.client.Render(FromYaml("options: {width: 4, height: 4}"), response).ok());
  }
  EXPECT_GT(served, 2);
  EXPECT_THAT(running.get().message, testing::HasSubstr("--max-seconds"));
}

}  // namespace
}  // namespace frustum::test
