#include <gmock/gmock.h>

#include <atomic>
#include <numeric>

#include "tests/client/library/scripted_server.h"

namespace frustum::test {
namespace {

constexpr uint32_t kFrames = 40;

// Sends the frames that are asked for, and breaks off after `most` of them.
grpc::Status SendFrames(const v1::RenderFramesRequest& request, ScriptedServer::FrameWriter& writer,
                        uint32_t most) {
  const v1::Range& range = request.frames();
  for (uint32_t i = range.first(); i < kFrames && i - range.first() < range.count(); ++i) {
    if (i - range.first() == most) return {grpc::UNAVAILABLE, "gone"};
    v1::RenderFramesResponse reply;
    reply.set_index(i);
    reply.mutable_frame()->set_render_micros(i + 1);
    writer.Write(reply);
  }
  return grpc::Status::OK;
}

void ExpectEachFrameOnceAndInOrder(const std::string& address) {
  v1::RenderFramesRequest request;
  request.mutable_turntable()->set_frame_count(kFrames);
  std::vector<uint64_t> marks;
  EXPECT_TRUE(Client(address)
                  .RenderFrames(request,
                                [&](const v1::RenderFramesResponse& reply) {
                                  marks.push_back(reply.frame().render_micros());
                                  return true;
                                })
                  .ok());
  std::vector<uint64_t> expected(kFrames);
  std::iota(expected.begin(), expected.end(), 1);
  EXPECT_EQ(marks, expected);
}

TEST(Streams, BrokenStreamGoesOnWhereItBrokeOff) {
  ScriptedServer server;
  std::vector<uint32_t> starts;
  server.on_frames = [&](const auto& request, auto& writer) {
    starts.push_back(request.frames().first());
    return SendFrames(request, writer, 15);
  };
  ExpectEachFrameOnceAndInOrder(server.address);
  EXPECT_THAT(starts, testing::ElementsAre(0, 15, 30));
}

TEST(Streams, ReplicasShareTheFrames) {
  std::array<ScriptedServer, 2> servers;
  std::array<std::atomic<int>, 2> calls{};
  for (size_t i = 0; i < servers.size(); ++i) {
    servers[i].on_frames = [&calls, i](const auto& request, auto& writer) {
      ++calls[i];
      return SendFrames(request, writer, kFrames);
    };
  }
  ExpectEachFrameOnceAndInOrder(servers[0].address + "," + servers[1].address);
  EXPECT_GT(calls[0], 0);
  EXPECT_GT(calls[1], 0);
}

TEST(Streams, CallbackCanStopTheStream) {
  ScriptedServer server;
  server.on_frames = [](const auto& request, auto& writer) {
    return SendFrames(request, writer, kFrames);
  };
  int seen = 0;
  const Status status =
      Client(server.address).RenderFrames({}, [&](const auto& /*reply*/) { return ++seen < 3; });
  EXPECT_EQ(status.code, grpc::CANCELLED);
  EXPECT_EQ(seen, 3);
}

}  // namespace

}  // namespace frustum::test
