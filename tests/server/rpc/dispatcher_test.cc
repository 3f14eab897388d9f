#include "server/rpc/dispatcher.h"

#include <gmock/gmock.h>
#include <grpcpp/generic/async_generic_service.h>
#include <grpcpp/generic/generic_stub.h>
#include <grpcpp/impl/codegen/proto_utils.h>
#include <grpcpp/server_builder.h>

#include <future>
#include <map>

#include "frustum/contract.h"
#include "frustum/v1/error.pb.h"
#include "frustum/v1/geometry.pb.h"

namespace frustum::test {
namespace {

using Metadata = std::map<std::string, std::string>;

struct Answer {
  v1::ErrorDetail Detail() const {
    v1::ErrorDetail detail;
    detail.ParseFromString(trailers.at(kErrorDetailKey));
    return detail;
  }

  grpc::Status status;
  v1::Vector3 reply;
  Metadata trailers;
};

// A dispatcher with one method, behind a channel within this process.
class OneMethod final : private grpc::CallbackGenericService {
 public:
  explicit OneMethod(void (*serve)(server::Call&), const server::ServerConfig& config = {})
      : method_{"test.Service", "Method", serve}, dispatcher_(config) {
    grpc::ServerBuilder builder;
    builder.RegisterCallbackGenericService(this);
    server_ = builder.BuildAndStart();
  }

  // Sends the vector (x, 0, 0).
  Answer Ask(double x, const Metadata& metadata = {}) {
    grpc::ClientContext context;
    for (const auto& [key, value] : metadata) context.AddMetadata(key, value);
    v1::Vector3 request;
    request.set_x(x);
    Answer answer;
    const auto done = std::make_shared<std::promise<grpc::Status>>();
    grpc::TemplatedGenericStub<v1::Vector3, v1::Vector3> stub(server_->InProcessChannel({}));
    stub.UnaryCall(&context, "/test.Service/Method", {}, &request, &answer.reply,
                   [done](const grpc::Status& status) { done->set_value(status); });
    answer.status = done->get_future().get();
    for (const auto& [key, value] : context.GetServerTrailingMetadata())
      answer.trailers[{key.begin(), key.end()}] = {value.begin(), value.end()};
    return answer;
  }

 private:
  grpc::ServerGenericBidiReactor* CreateReactor(
      grpc::GenericCallbackServerContext* context) override {
    return dispatcher_.Accept(method_, *context);
  }

  const server::Method method_;
  server::Dispatcher dispatcher_;
  std::unique_ptr<grpc::Server> server_;
};

void DoubleX(server::Call& call) {
  v1::Vector3 vector = *call.ReadRequest<v1::Vector3>();
  if (vector.x() < 0) server::Field("x").Refuse("is\nnegative");
  vector.set_x(2 * vector.x());
  call.SendLast(vector);
}

TEST(Dispatcher, MethodReadsTheRequestAndItsReplyReachesTheCaller) {
  const Answer answer = OneMethod(DoubleX).Ask(21);
  EXPECT_TRUE(answer.status.ok());
  EXPECT_EQ(answer.reply.x(), 42);
  EXPECT_FALSE(answer.trailers.contains(kErrorDetailKey));
}

TEST(Dispatcher, RefusalIsOneLineWithItsFieldAndIsNotToBeRetried) {
  const Answer answer = OneMethod(DoubleX).Ask(-1, {{kRequestIdKey, "mine"}});
  EXPECT_EQ(answer.status.error_code(), grpc::INVALID_ARGUMENT);
  EXPECT_EQ(answer.status.error_message(), "x is negative");
  EXPECT_EQ(answer.Detail().field(), "x");
  EXPECT_EQ(answer.Detail().request_id(), "mine");
  EXPECT_FALSE(answer.Detail().retryable());
}

TEST(Dispatcher, CallKeepsItsOwnIdOnlyIfThatIsPlainAndShort) {
  OneMethod service(DoubleX);
  const auto id_for = [&](const std::string& given) {
    return service.Ask(1, {{kRequestIdKey, given}}).trailers.at(kRequestIdKey);
  };
  EXPECT_EQ(id_for("Job_7.a-b"), "Job_7.a-b");
  EXPECT_EQ(id_for(std::string(64, 'a')), std::string(64, 'a'));
  EXPECT_THAT(id_for(std::string(65, 'a')), testing::MatchesRegex("[0-9a-f]{8}-1"));
  EXPECT_THAT(id_for("two words"), testing::MatchesRegex("[0-9a-f]{8}-2"));
}

TEST(Dispatcher, CallWithoutAKnownTokenNeverReachesItsMethod) {
  OneMethod service(DoubleX, {.tokens = {"secret"}});
  EXPECT_EQ(service.Ask(-1).status.error_code(), grpc::UNAUTHENTICATED);
  EXPECT_EQ(service.Ask(-1, {{"authorization", "Bearer secret"}}).status.error_code(),
            grpc::INVALID_ARGUMENT);
}

TEST(Dispatcher, CallThatFindsNoRoomIsToldToTryAgain) {
  const Answer answer = OneMethod(DoubleX, {.max_calls = 0}).Ask(1);
  EXPECT_EQ(answer.status.error_code(), grpc::RESOURCE_EXHAUSTED);
  EXPECT_TRUE(answer.Detail().retryable());
}

TEST(Dispatcher, WorkThatNeverEndsIsStoppedAndNamesTheLimit) {
  const auto endless = [](server::Call& call) {
    call.ReadRequest<v1::Vector3>();
    for (;; std::this_thread::yield()) call.context().ThrowIfStopped();
  };
  const Answer answer = OneMethod(endless, {.max_seconds = 0.01}).Ask(1);
  EXPECT_EQ(answer.status.error_code(), grpc::DEADLINE_EXCEEDED);
  EXPECT_THAT(answer.status.error_message(), testing::HasSubstr("--max-seconds"));
}

}  // namespace
}  // namespace frustum::test
