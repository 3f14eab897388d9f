// A server that is asked for too much, or for too long.
#include <gmock/gmock.h>

#include <sys/wait.h>
#include <csignal>
#include <deque>
#include <future>

#include "frustum/client.h"
#include "tests/support/open_call.h"
#include "tests/support/requests.h"
#include "tests/support/shapes.h"
#include "tests/support/watched_server.h"

namespace frustum::test {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

const ClientOptions kImpatient = {.retry_while_busy = 0ms, .retry_while_unreachable = 0ms};

Status RenderYaml(Client& client, const std::string& request) {
  v1::RenderResponse response;
  return client.Render(FromYaml(request), response);
}

// It would take many minutes.
v1::RenderRequest Endless(const std::string& method) {
  v1::RenderRequest request =
      FromYaml("{options: {width: 4000, height: 4000, samples: 16, visibility: " + method +
               "}, camera: {view: front}}");
  *request.mutable_scene()->add_nodes()->mutable_mesh() = Stack(1000);
  ReadYaml("material: {color: [1, 1, 1, 0.01]}", *request.mutable_scene()->mutable_nodes(0));
  *request.mutable_scene()->add_nodes()->mutable_mesh() = Stack(300);
  return request;
}

v1::RenderFramesRequest ManyRawFrames() {
  return FromYaml<v1::RenderFramesRequest>(
      "{options: {width: 2000, height: 1000}, outputs: {color: {format: raw}}, turntable: "
      "{frame_count: 1000}}");
}

TEST(Overload, DeadlineEndsTheWorkInEveryMethod) {
  const WatchedServer server;
  Client client(server.address());
  for (const std::string method : {"z_buffer", "hierarchical_z", "bsp", "ray_cast"}) {
    v1::RenderResponse response;
    EXPECT_EQ(client.Render(Endless(method), response, {300ms}).code, grpc::DEADLINE_EXCEEDED)
        << method;
    EXPECT_TRUE(server.AwaitMetric("frustum_calls_open", 0)) << method;
  }
  EXPECT_EQ(server.Metric("frustum_request_memory_bytes"), 0);
}

TEST(Overload, ServerEndsWorkThatHasNoDeadline) {
  const WatchedServer server({"--max-seconds", "0.2"});
  v1::RenderResponse response;
  EXPECT_THAT(Client(server.address()).Render(Endless("auto"), response).message,
              HasSubstr("--max-seconds"));
}

// Grading it would take many minutes.
template <class Request>
Request EndlessExercise() {
  auto request = FromYaml<Request>("{options: {width: 1024, height: 1024}, camera: {view: front}}");
  *request.mutable_scene()->add_nodes()->mutable_mesh() = Stack(20'000);
  return request;
}

TEST(Overload, DeadlineAndTimeLimitEndGrading) {
  for (const bool by_server : {false, true}) {
    const WatchedServer server({"--max-seconds", by_server ? "0.3" : "600"});
    Client client(server.address(), kImpatient);
    const CallOptions options = {by_server ? 60s : 300ms};
    auto draw = EndlessExercise<v1::DrawMistakesRequest>();
    v1::DrawMistakesResponse drawn;
    EXPECT_EQ(client.DrawMistakes(draw, drawn, options).code, grpc::DEADLINE_EXCEEDED);
    v1::CompareImageResponse compared;
    EXPECT_EQ(
        client.CompareImage(EndlessExercise<v1::CompareImageRequest>(), compared, options).code,
        grpc::DEADLINE_EXCEEDED);
    v1::CheckTestResponse checked;
    EXPECT_EQ(client.CheckTest(EndlessExercise<v1::CheckTestRequest>(), checked, options).code,
              grpc::DEADLINE_EXCEEDED);
    EXPECT_TRUE(server.AwaitMetric("frustum_calls_open", 0));
  }
}

TEST(Overload, LongCallsTakeTurnsHoweverSmallTheyLook) {
  const WatchedServer server({"--threads", "1"});
  auto faint = FromYaml<v1::RenderFramesRequest>(
      "{scene: {nodes: [{material: {color: [1, 1, 1, 0.00001]}}]}, options: {width: 512, height: "
      "512}, "
      "cameras: [{view: front}]}");
  *faint.mutable_scene()->mutable_nodes(0)->mutable_mesh() = Stack(30'000);
  const auto connection = OwnConnection(server.address());
  const OpenCall first(connection, faint);
  const OpenCall second(connection, faint);
  ASSERT_TRUE(server.AwaitMetric("frustum_calls_waiting", 1));
  Client client(server.address(), kImpatient);
  EXPECT_TRUE(RenderYaml(client, "{}").ok());
  EXPECT_TRUE(RenderYaml(client, "options: {width: 3000, height: 3000}").ok());
  EXPECT_TRUE(server.AwaitMetric("frustum_calls_open", 2));
}

TEST(Overload, CallerWithUnreadStreamsMakesRoomForAnother) {
  // Four streams leave no seat in the first, and too little memory in the second.
  for (const auto& [flag, value] :
       {std::pair{"--max-calls", "4"}, {"--request-memory-mib", "170"}}) {
    const WatchedServer server({flag, value});
    const auto connection = OwnConnection(server.address());
    std::deque<OpenCall> unread;
    for (int i = 0; i < 4; ++i) unread.emplace_back(connection, ManyRawFrames());
    while (server.Metric("frustum_request_memory_bytes") < 160e6) std::this_thread::sleep_for(10ms);
    Client other(server.address(), kImpatient);
    EXPECT_TRUE(RenderYaml(other, "options: {width: 2000, height: 1000}").ok()) << flag;
    EXPECT_TRUE(server.AwaitMetric("frustum_calls_open", 3));
  }
}

TEST(Overload, LayersShadowsAndStripsCountAsWork) {
  const WatchedServer server({"--max-work", "100000"});
  Client client(server.address());
  const auto complaint = [&](const std::string& more) {
    auto request = FromYaml<v1::RenderStripsRequest>(
        "{scene: {lights: [{direction: [-1, -2, -3]}]}, options: {width: 64, height: 1024}, "
        "camera: {view: front}}");
    ReadYaml(more, request);
    *request.mutable_scene()->mutable_nodes(0)->mutable_mesh() = Stack(1000);
    return client.RenderStrips(request, [](auto&) { return true; }).message;
  };
  EXPECT_EQ(complaint("scene: {nodes: [{}]}"), "");
  EXPECT_THAT(complaint("{scene: {nodes: [{}]}, tile_size: 4}"), HasSubstr("--max-work"));
  EXPECT_THAT(complaint("{scene: {nodes: [{}]}, options: {shadows: true}}"),
              HasSubstr("--max-work"));
  EXPECT_THAT(complaint("scene: {nodes: [{material: {color: [1, 1, 1, 0.01]}}]}"),
              HasSubstr("--max-work"));
}

TEST(Overload, SmallRequestPassesPosters) {
  const WatchedServer server({"--threads", "1"});
  const OpenCall first(OwnConnection(server.address()),
                       SameFields<v1::RenderStripsRequest>(Endless("auto")));
  const OpenCall second(OwnConnection(server.address()),
                        SameFields<v1::RenderStripsRequest>(Endless("auto")));
  ASSERT_TRUE(server.AwaitMetric("frustum_calls_waiting", 1));
  Client client(server.address(), kImpatient);
  EXPECT_TRUE(RenderYaml(client, "{}").ok());
  EXPECT_TRUE(server.AwaitMetric("frustum_calls_open", 2));
}

TEST(Overload, FullServerRefusesAndAPatientClientGetsIn) {
  // The first leaves no place in the queue, and the second no memory.
  for (const auto& [flag, value] :
       {std::pair{"--max-calls", "1"}, {"--request-memory-mib", "48"}}) {
    const WatchedServer server({flag, value});
    std::optional<OpenCall> hog(std::in_place, OwnConnection(server.address()), ManyRawFrames());
    while (server.Metric("frustum_request_memory_bytes") < 30e6) std::this_thread::sleep_for(10ms);
    const std::string request = "options: {width: 2000, height: 1000}";
    Client impatient(server.address(), kImpatient);
    EXPECT_EQ(RenderYaml(impatient, request).code, grpc::RESOURCE_EXHAUSTED) << flag;

    Client patient(server.address());
    std::future<Status> status =
        std::async(std::launch::async, [&] { return RenderYaml(patient, request); });
    EXPECT_EQ(status.wait_for(300ms), std::future_status::timeout);
    hog.reset();
    EXPECT_TRUE(status.get().ok());
  }
}

TEST(Overload, ReaderThatStopsIsDroppedWithItsMemory) {
  const WatchedServer server({"--stall-seconds", "0.3"});
  const OpenCall unread(OwnConnection(server.address()), ManyRawFrames());
  EXPECT_TRUE(server.AwaitMetric(
      R"(frustum_calls_total{code="DEADLINE_EXCEEDED",method="RenderFrames"})", 1));
  EXPECT_TRUE(server.AwaitMetric("frustum_request_memory_bytes", 0));
}

TEST(Overload, SigtermLetsARunningCallFinishAndTakesNoNewOne) {
  const WatchedServer server;
  auto request = ManyRawFrames();
  request.mutable_turntable()->set_frame_count(12);
  int frames = 0;
  const Status status = Client(server.address(), kImpatient).RenderFrames(request, [&](auto&) {
    if (frames++ > 0) return true;
    kill(server.pid(), SIGTERM);
    while (Client(server.address()).CheckHealth().ok()) std::this_thread::sleep_for(10ms);
    return true;
  });
  EXPECT_TRUE(status.ok()) << status.message;
  EXPECT_EQ(frames, 12);
  siginfo_t end{};
  waitid(P_PID, server.pid(), &end, WEXITED | WNOWAIT);
  EXPECT_EQ(std::pair(end.si_code, end.si_status), std::pair(int{CLD_EXITED}, 0));
}

TEST(Overload, EachLimitRefusesByName) {
  const WatchedServer server({"--max-pixels", "10000", "--max-triangles", "30", "--max-nesting",
                              "2", "--max-texels", "3", "--max-work", "100000", "--max-message-mib",
                              "2"});
  Client client(server.address());
  const auto complaint = [&](const std::string& more) {
    v1::RenderRequest request = FromYaml("options: {width: 100, height: 100}");
    ReadYaml(more, request);
    v1::RenderResponse response;
    return client.Render(request, response).message;
  };
  const std::string cube = "{mesh_asset: '" + client.AddMesh(Cube(1)) + "'}";
  v1::Image file;
  file.set_data(EncodeWithLibpng({2, 2, std::vector<Rgba>(4)}));
  EXPECT_EQ(complaint("scene: {nodes: [" + cube + ", {children: [" + cube + "]}]}"), "");
  EXPECT_THAT(complaint("scene: {nodes: [" + cube + ", " + cube + ", " + cube + "]}"),
              HasSubstr("--max-triangles"));
  EXPECT_THAT(complaint("scene: {nodes: [{children: [{children: [{}]}]}]}"),
              HasSubstr("--max-nesting"));
  EXPECT_THAT(complaint("options: {width: 101}"), HasSubstr("--max-pixels"));
  EXPECT_THAT(complaint("options: {samples: 16}"), HasSubstr("--max-work"));
  EXPECT_THAT(client.UploadAsset(client.AddImage(file)).message, HasSubstr("limit"));
  EXPECT_THAT(complaint("scene: {nodes: [{name: " + std::string(3'000'000, 'a') + "}]}"),
              HasSubstr("larger than max"));
}

#ifndef FRUSTUM_SANITIZED  // Sanitizers need terabytes of address space.
TEST(Overload, UnderAMemoryCapTheRefusalComesBeforeTheAllocation) {
  const WatchedServer server({"--threads", "2"}, "ulimit -d 400000");
  Client client(server.address());
  EXPECT_THAT(
      RenderYaml(client, "{options: {width: 8000, height: 8000}, outputs: {normals: {}}}").message,
      HasSubstr("--request-memory-mib"));
  // Two bytes on the wire, and a hundred once parsed.
  v1::RenderRequest empty_nodes;
  for (int i = 0; i < 4'000'000; ++i) empty_nodes.mutable_scene()->add_nodes();
  v1::RenderResponse response;
  EXPECT_THAT(client.Render(empty_nodes, response).message, HasSubstr("--request-memory-mib"));
  EXPECT_TRUE(
      client
          .RenderStrips(FromYaml<v1::RenderStripsRequest>("options: {width: 8000, height: 8000}"),
                        [](auto&) { return true; })
          .ok());
}
#endif

}  // namespace
}  // namespace frustum::test
