#include "frustum/client.h"

#include <grpcpp/generic/generic_stub.h>

#include <future>

#include "client/library/diagnosis.h"
#include "client/library/replicas.h"
#include "client/library/streams.h"
#include "frustum/v1/grading_service.grpc.pb.h"

namespace frustum {
namespace {

using RenderStub = v1::RenderService::Stub;
using GradingStub = v1::GradingService::Stub;

// gRPC ships no stub for its health service. The question is an empty message.
Status AskHealth(const std::shared_ptr<grpc::Channel>& channel, const Bounds& bounds) {
  constexpr std::string_view kServing = "\x08\x01";
  const grpc::Slice nothing;
  const grpc::ByteBuffer question(&nothing, 1);
  grpc::ByteBuffer answer;
  grpc::ClientContext context;
  context.set_deadline(bounds.deadline);
  const auto done = std::make_shared<std::promise<grpc::Status>>();
  grpc::GenericStub(channel).UnaryCall(
      &context, "/grpc.health.v1.Health/Check", {}, &question, &answer,
      [done](grpc::Status status) { done->set_value(std::move(status)); });
  if (const grpc::Status status = done->get_future().get(); !status.ok())
    return {status.error_code(), status.error_message()};
  grpc::Slice bytes;
  if (answer.DumpToSingleSlice(&bytes).ok() && std::ranges::equal(bytes, kServing)) return {};
  return {grpc::UNAVAILABLE, "the server is not serving (NOT_SERVING)"};
}

}  // namespace

struct Client::State {
  State(const std::string& server_address, const ClientOptions& options)
      : address(server_address), caller(address, options), assets(caller) {}

  template <class Stub, class Request, class Response>
  Status Unary(grpc::Status (Stub::*method)(grpc::ClientContext*, const Request&, Response*),
               const Request& request, Response& response, const CallOptions& options) {
    return assets.CallWith(request, Bounds(options), [&](grpc::ClientContext& context) {
      return (Stub(caller.channel()).*method)(&context, request, &response);
    });
  }

  int CountReplicas(const Bounds& bounds) {
    if (address.starts_with("unix:")) return 1;
    return std::max(CountAnsweringReplicas(caller, bounds),
                    1 + static_cast<int>(std::ranges::count(address, ',')));
  }

  Streamer StreamerFor(const CallOptions& options) {
    const Bounds bounds(options);
    return {caller, assets, CountReplicas(bounds), bounds};
  }

  std::optional<std::string> CauseOf(const Status& failure, const Bounds& bounds) const {
    return Diagnose(failure.message, address, caller.options(), bounds.deadline);
  }

  const std::string address;
  Caller caller;
  AssetStore assets;
};

Client::Client(const std::string& address, const ClientOptions& options)
    : state_(std::make_unique<State>(address, options)) {}
Client::Client(Client&& other) noexcept = default;
Client& Client::operator=(Client&& other) noexcept = default;
Client::~Client() = default;

Status Client::Connect(const CallOptions& options) {
  if (!state_->caller.fitness().ok()) return state_->caller.fitness();
  const Bounds bounds(options);
  const std::shared_ptr<grpc::Channel> channel = state_->caller.channel();
  while (true) {
    const grpc_connectivity_state state = channel->GetState(/*try_to_connect=*/true);
    if (state == GRPC_CHANNEL_READY) return {};
    const bool failed = state == GRPC_CHANNEL_TRANSIENT_FAILURE || state == GRPC_CHANNEL_SHUTDOWN;
    if (failed || !channel->WaitForStateChange(state, bounds.deadline)) break;
  }
  // Only a call that fails is told why the channel has.
  const Status failure = AskHealth(channel, Bounds({std::chrono::milliseconds(100)}));
  return {grpc::UNAVAILABLE,
          state_->CauseOf(failure, bounds).value_or("no server answers at " + state_->address)};
}

Status Client::CheckHealth(const CallOptions& options) {
  if (!state_->caller.fitness().ok()) return state_->caller.fitness();
  const Bounds bounds(options);
  Status status = AskHealth(state_->caller.channel(), bounds);
  status.message = state_->CauseOf(status, bounds).value_or(status.message);
  return status;
}

int Client::CountReplicas() { return state_->CountReplicas(Bounds({std::chrono::seconds(10)})); }

std::string Client::AddMesh(v1::Mesh mesh) {
  v1::Asset asset;
  *asset.mutable_mesh() = std::move(mesh);
  return state_->assets.Add(asset);
}

std::string Client::AddImage(v1::Image image) {
  v1::Asset asset;
  *asset.mutable_image() = std::move(image);
  return state_->assets.Add(asset);
}

std::string Client::AddEnvironment(v1::Image panorama) {
  v1::Asset asset;
  *asset.mutable_environment() = std::move(panorama);
  return state_->assets.Add(asset);
}

std::string Client::AddScene(v1::Scene scene) {
  v1::Asset asset;
  *asset.mutable_scene() = std::move(scene);
  return state_->assets.Add(asset);
}

Status Client::UploadAsset(const std::string& name, const CallOptions& options) {
  return state_->assets.Upload(name, Bounds(options));
}

std::shared_ptr<const std::string> Client::FindAsset(const std::string& name) {
  return state_->assets.BytesOf(name);
}

void Client::RemoveAsset(const std::string& name) { state_->assets.Remove(name); }

Status Client::RenderFrames(const v1::RenderFramesRequest& request,
                            const std::function<bool(v1::RenderFramesResponse&)>& on_frame,
                            const CallOptions& options) {
  return state_->StreamerFor(options).Frames(request, on_frame);
}

Status Client::RenderStrips(const v1::RenderStripsRequest& request,
                            const std::function<bool(v1::RenderStripsResponse&)>& on_strip,
                            const CallOptions& options) {
  return state_->StreamerFor(options).Strips(request, on_strip);
}

Status Client::Render(const v1::RenderRequest& request, v1::RenderResponse& response,
                      const CallOptions& options) {
  return state_->Unary(&RenderStub::Render, request, response, options);
}

Status Client::RenderBatch(const v1::RenderBatchRequest& request, v1::RenderBatchResponse& response,
                           const CallOptions& options) {
  return state_->Unary(&RenderStub::RenderBatch, request, response, options);
}

Status Client::CastRays(const v1::CastRaysRequest& request, v1::CastRaysResponse& response,
                        const CallOptions& options) {
  return state_->Unary(&RenderStub::CastRays, request, response, options);
}

Status Client::Unproject(const v1::UnprojectRequest& request, v1::UnprojectResponse& response,
                         const CallOptions& options) {
  return state_->Unary(&RenderStub::Unproject, request, response, options);
}

Status Client::Transform(const v1::TransformRequest& request, v1::TransformResponse& response,
                         const CallOptions& options) {
  return state_->Unary(&RenderStub::Transform, request, response, options);
}

Status Client::CompareImage(const v1::CompareImageRequest& request,
                            v1::CompareImageResponse& response, const CallOptions& options) {
  return state_->Unary(&GradingStub::CompareImage, request, response, options);
}

Status Client::CompareNumbers(const v1::CompareNumbersRequest& request,
                              v1::CompareNumbersResponse& response, const CallOptions& options) {
  return state_->Unary(&GradingStub::CompareNumbers, request, response, options);
}

Status Client::CheckTest(const v1::CheckTestRequest& request, v1::CheckTestResponse& response,
                         const CallOptions& options) {
  return state_->Unary(&GradingStub::CheckTest, request, response, options);
}

Status Client::DrawMistakes(const v1::DrawMistakesRequest& request,
                            v1::DrawMistakesResponse& response, const CallOptions& options) {
  return state_->Unary(&GradingStub::DrawMistakes, request, response, options);
}

Status Client::ListMistakes(const v1::ListMistakesRequest& request,
                            v1::ListMistakesResponse& response, const CallOptions& options) {
  return state_->caller.Call(Bounds(options), [&](grpc::ClientContext& context) {
    return GradingStub(state_->caller.channel()).ListMistakes(&context, request, &response);
  });
}

}  // namespace frustum
