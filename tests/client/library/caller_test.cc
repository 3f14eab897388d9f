#include <gmock/gmock.h>

#include "tests/client/library/scripted_server.h"

namespace frustum::test {
namespace {

Status RenderNothing(const ScriptedServer& server, const ClientOptions& options = {},
                     const CallOptions& call = {}) {
  v1::RenderResponse response;
  return Client(server.address, options).Render({}, response, call);
}

TEST(Caller, RefusalComesBackAtOnceWithItsFieldAndRequestId) {
  ScriptedServer server;
  server.on_render = [](auto& context) {
    return ScriptedServer::Refuse(context, grpc::INVALID_ARGUMENT, "camera.up");
  };
  const Status status = RenderNothing(server);
  EXPECT_EQ(status.code, grpc::INVALID_ARGUMENT);
  EXPECT_EQ(status.field, "camera.up");
  EXPECT_EQ(status.request_id, "r1");
  EXPECT_EQ(server.renders, 1);
}

TEST(Caller, BusyServerIsAskedUntilItHasRoom) {
  ScriptedServer server;
  server.on_render = [&](auto& context) {
    return server.renders < 10 ? ScriptedServer::Refuse(context, grpc::RESOURCE_EXHAUSTED, "", true)
                               : grpc::Status::OK;
  };
  EXPECT_TRUE(RenderNothing(server).ok());
  EXPECT_EQ(server.renders, 10);
}

TEST(Caller, ServersOwnInternalErrorIsFinalAndAProxysIsNot) {
  ScriptedServer server;
  server.on_render = [&](auto& context) {
    return server.renders == 1 ? grpc::Status(grpc::INTERNAL, "reset")
                               : ScriptedServer::Refuse(context, grpc::INTERNAL);
  };
  EXPECT_EQ(RenderNothing(server).message, "refused");
  EXPECT_EQ(server.renders, 2);
}

TEST(Caller, TimeoutCoversAllTries) {
  ScriptedServer server;
  server.on_render = [](auto& context) {
    return ScriptedServer::Refuse(context, grpc::ABORTED, "", true);
  };
  EXPECT_EQ(RenderNothing(server, {}, {std::chrono::milliseconds(200)}).code,
            grpc::DEADLINE_EXCEEDED);
}

TEST(Caller, TokenGoesAsABearerAndOneThatGrpcCannotSendIsRefused) {
  ScriptedServer server;
  server.on_render = [](auto& context) {
    EXPECT_EQ(context.client_metadata().find("authorization")->second, "Bearer abc");
    return grpc::Status::OK;
  };
  EXPECT_TRUE(RenderNothing(server, {.token = "abc"}).ok());
  EXPECT_EQ(RenderNothing(server, {.token = "a\nb"}).code, grpc::UNAUTHENTICATED);
  EXPECT_EQ(server.renders, 1);
}

}  // namespace

}  // namespace frustum::test
