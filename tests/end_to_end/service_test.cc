// The client library against a real frustumd.
#include <gmock/gmock.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/generic/generic_stub.h>

#include <future>

#include "frustum/v1/asset_service.grpc.pb.h"
#include "tests/support/live_server.h"
#include "tests/support/requests.h"
#include "tests/support/shapes.h"

namespace frustum::test {
namespace {

std::shared_ptr<grpc::Channel> ChannelTo(const LiveServer& server) {
  return grpc::CreateChannel(server.process.address(), grpc::InsecureChannelCredentials());
}

// Sends one serialized message to a method that this program has no stub for.
std::string CallRaw(const LiveServer& server, const std::string& method, const std::string& bytes) {
  const grpc::Slice slice(bytes);
  const grpc::ByteBuffer request(&slice, 1);
  grpc::ByteBuffer response;
  grpc::ClientContext context;
  std::promise<grpc::Status> done;
  grpc::GenericStub stub(ChannelTo(server));
  stub.UnaryCall(&context, method, {}, &request, &response,
                 [&](grpc::Status status) { done.set_value(std::move(status)); });
  EXPECT_TRUE(done.get_future().get().ok());
  grpc::Slice whole;
  EXPECT_TRUE(response.DumpToSingleSlice(&whole).ok());
  return {whole.begin(), whole.end()};
}

v1::RenderRequest CubeRequest(Client& client, int cells) {
  v1::RenderRequest request = FromYaml(R"(
    scene: {lights: [{direction: [-1, -2, -3]}]}
    camera: {look_at: {eye: [2, 3, 4]}}
    options: {width: 160, height: 120})");
  request.mutable_scene()->add_nodes()->set_mesh_asset(client.AddMesh(Cube(cells)));
  return request;
}

std::string ColorFrom(Client& client, const v1::RenderRequest& request) {
  v1::RenderResponse response;
  const Status status = client.Render(request, response);
  EXPECT_TRUE(status.ok()) << status.message;
  return response.frame().color().data();
}

TEST(Service, AnswersHealthChecksAndReflection) {
  const LiveServer server;
  // HealthCheckResponse{status: SERVING}, and ServerReflectionRequest{list_services: "*"}.
  EXPECT_EQ(CallRaw(server, "/grpc.health.v1.Health/Check", ""), "\x08\x01");
  EXPECT_THAT(CallRaw(server, "/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo",
                      "\x3A\x01*"),
              testing::HasSubstr("frustum.v1.RenderService"));
}

TEST(Service, OnePassGivesEveryOutputPastGrpcsDefaultLimit) {
  LiveServer server;
  v1::RenderRequest request = CubeRequest(server.client, 1);
  ReadYaml(
      "{options: {width: 1920, height: 1080}, outputs: {color: {}, depth: {}, ids: {}, normals: "
      "{}}}",
      request);
  v1::RenderResponse response;
  ASSERT_TRUE(server.client.Render(request, response).ok());
  const v1::Frame& frame = response.frame();
  EXPECT_EQ(frame.color().data().size(), 1920U * 1080 * 4);
  EXPECT_EQ(frame.depth().data().size(), 1920U * 1080 * 4);
  EXPECT_EQ(frame.ids().data().size(), 1920U * 1080 * 8);
  EXPECT_EQ(frame.normals().data().size(), 1920U * 1080 * 12);
}

TEST(Service, AssetGivesThePictureOfTheSameMeshInline) {
  LiveServer server;
  v1::RenderRequest request = CubeRequest(server.client, 150);
  const std::string from_asset = ColorFrom(server.client, request);
  *request.mutable_scene()->mutable_nodes(0)->mutable_mesh() = Cube(150);
  EXPECT_TRUE(from_asset == ColorFrom(server.client, request));
}

TEST(Service, EvictedAssetIsSentAgain) {
  LiveServer server({"--asset-cache-mib", "1"});
  const v1::RenderRequest first = CubeRequest(server.client, 30);
  const std::string before = ColorFrom(server.client, first);
  for (const int cells : {31, 32, 33}) ColorFrom(server.client, CubeRequest(server.client, cells));

  v1::RenderResponse response;
  EXPECT_EQ(Client(server.process.address()).Render(first, response).code, grpc::NOT_FOUND);
  EXPECT_TRUE(before == ColorFrom(server.client, first));
  EXPECT_EQ(server.client.Render(CubeRequest(server.client, 100), response).code,
            grpc::RESOURCE_EXHAUSTED);
}

TEST(Service, UploadWithTheWrongHashIsRefused) {
  const LiveServer server;
  v1::Asset asset;
  *asset.mutable_mesh() = Cube(1);
  v1::UploadAssetRequest piece;
  piece.set_chunk(asset.SerializeAsString());
  piece.set_sha256(std::string(64, '0'));
  grpc::ClientContext context;
  v1::UploadAssetResponse response;
  const auto stub = v1::AssetService::NewStub(ChannelTo(server));
  const auto writer = stub->UploadAsset(&context, &response);
  writer->WriteLast(piece, {});
  EXPECT_EQ(writer->Finish().error_code(), grpc::INVALID_ARGUMENT);
}

TEST(Service, RefusalNamesItsFieldAndLeavesTheServerWell) {
  LiveServer server;
  v1::RenderResponse response;
  const Status status =
      server.client.Render(FromYaml("camera: {look_at: {eye: [0, 1, 0]}}"), response);
  EXPECT_EQ(status.code, grpc::INVALID_ARGUMENT);
  EXPECT_EQ(status.field, "camera.look_at.up");
  EXPECT_TRUE(server.client.Render({}, response).ok());
}

TEST(Service, TurntableFramesAreTheRendersOfTheirCameras) {
  LiveServer server;
  v1::RenderRequest single = CubeRequest(server.client, 2);
  v1::RenderFramesRequest stream;
  *stream.mutable_scene() = single.scene();
  *stream.mutable_camera() = single.camera();
  *stream.mutable_options() = single.options();
  stream.mutable_turntable()->set_frame_count(4);
  const std::vector<Vector3> eyes = {{2, 3, 4}, {4, 3, -2}, {-2, 3, -4}, {-4, 3, 2}};
  size_t frames = 0;
  const Status status = server.client.RenderFrames(stream, [&](v1::RenderFramesResponse& response) {
    EXPECT_EQ(response.index(), frames);
    *single.mutable_camera()->mutable_look_at()->mutable_eye() = WireVector(eyes.at(frames++));
    EXPECT_TRUE(response.frame().color().data() == ColorFrom(server.client, single));
    return true;
  });
  EXPECT_TRUE(status.ok());
  EXPECT_EQ(frames, 4U);

  stream.mutable_turntable()->set_frame_count(100'000);
  EXPECT_EQ(server.client.RenderFrames(stream, [](auto&) { return false; }).code, grpc::CANCELLED);
}

TEST(Service, ConcurrentCallsOnAnyServerGiveTheSameBytes) {
  LiveServer one({"--threads", "1"});
  LiveServer five({"--threads", "5"});
  const std::string expected = ColorFrom(one.client, CubeRequest(one.client, 20));
  const v1::RenderRequest request = CubeRequest(five.client, 20);
  std::vector<std::future<std::string>> calls(16);
  for (auto& call : calls)
    call = std::async(std::launch::async, [&] { return ColorFrom(five.client, request); });
  for (auto& call : calls) EXPECT_TRUE(call.get() == expected);
}

}  // namespace
}  // namespace frustum::test
