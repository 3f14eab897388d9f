#include "frustum/client.h"

#include <grpcpp/generic/generic_stub.h>

#include <future>
#include <set>

#include "client/library/streams.h"
#include "frustum/v1/grading_service.grpc.pb.h"

namespace frustum {
namespace {

using RenderStub = v1::RenderService::Stub;
using GradingStub = v1::GradingService::Stub;

}  // namespace

struct Client::State {
  State(const std::string& server_address, const ClientOptions& options)
      : address(server_address),
        caller(address, options),
        stub(caller.channel()),
        grading(caller.channel()),
        assets(caller) {}

  template <class Stub, class Method, class Request, class Response>
  Status Unary(Stub& service, Method method, const Request& request, Response& response,
               const CallOptions& options) {
    return assets.CallWith(request.scene(), Bounds(options), [&](grpc::ClientContext& context) {
      return (service.*method)(&context, request, &response);
    });
  }

  // Goes on asking until a run of answers has brought no new server.
  int CountReplicas(const Bounds& bounds) {
    constexpr size_t kMostQuestions = 130;
    if (address.starts_with("unix")) return 1;
    std::set<std::string> ids;
    for (size_t asked = 0; asked < std::min(2 * ids.size() + 2, kMostQuestions); ++asked)
      ids.insert(assets.Ping(bounds));
    ids.erase("");
    return static_cast<int>(std::max<size_t>(ids.size(), 1 + std::ranges::count(address, ',')));
  }

  Streamer StreamerFor(const CallOptions& options) {
    const Bounds bounds(options);
    return {stub, assets, CountReplicas(bounds), bounds};
  }

  const std::string address;
  const Caller caller;
  RenderStub stub;
  GradingStub grading;
  AssetStore assets;
};

Client::Client(const std::string& address, const ClientOptions& options)
    : state_(std::make_unique<State>(address, options)) {}
Client::Client(Client&& other) noexcept = default;
Client& Client::operator=(Client&& other) noexcept = default;
Client::~Client() = default;

Status Client::Connect(const CallOptions& options) {
  const Bounds bounds(options);
  grpc::Channel& channel = *state_->caller.channel();
  while (true) {
    const grpc_connectivity_state state = channel.GetState(/*try_to_connect=*/true);
    if (state == GRPC_CHANNEL_READY) return {};
    const bool failed = state == GRPC_CHANNEL_TRANSIENT_FAILURE || state == GRPC_CHANNEL_SHUTDOWN;
    if (failed || !channel.WaitForStateChange(state, bounds.deadline)) break;
  }
  // Only a call that fails is told why the channel has.
  const std::string why = CheckHealth({std::chrono::milliseconds(100)}).message;
  if (const size_t handshake = why.find("Ssl handshake"); handshake != std::string::npos)
    return {grpc::UNAVAILABLE, "TLS fails with " + state_->address + ": " + why.substr(handshake)};
  if (const size_t name = why.find("Peer name"); name != std::string::npos)
    return {grpc::UNAVAILABLE, "TLS fails with " + state_->address + ": " + why.substr(name)};
  if (why.find("Socket closed") != std::string::npos)
    return {grpc::UNAVAILABLE,
            state_->address + " hangs up, as a server does that wants TLS or a client certificate"};
  return {grpc::UNAVAILABLE, "no server answers at " + state_->address};
}

// gRPC ships no stub for its health service. The question is an empty message.
Status Client::CheckHealth(const CallOptions& options) {
  constexpr std::string_view kServing = "\x08\x01";
  const grpc::Slice nothing;
  const grpc::ByteBuffer question(&nothing, 1);
  grpc::ByteBuffer answer;
  grpc::ClientContext context;
  context.set_deadline(Bounds(options).deadline);
  const auto done = std::make_shared<std::promise<grpc::Status>>();
  grpc::GenericStub(state_->caller.channel())
      .UnaryCall(&context, "/grpc.health.v1.Health/Check", {}, &question, &answer,
                 [done](grpc::Status status) { done->set_value(std::move(status)); });
  if (const grpc::Status status = done->get_future().get(); !status.ok())
    return {status.error_code(), status.error_message()};
  grpc::Slice bytes;
  if (answer.DumpToSingleSlice(&bytes).ok() && std::ranges::equal(bytes, kServing)) return {};
  return {grpc::UNAVAILABLE, "the server is not serving"};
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

Status Client::UploadAsset(const std::string& name, const CallOptions& options) {
  v1::UploadAssetResponse response;
  return state_->assets.Upload(name, Bounds(options), response);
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
  return state_->Unary(state_->stub, &RenderStub::Render, request, response, options);
}

Status Client::Unproject(const v1::UnprojectRequest& request, v1::UnprojectResponse& response,
                         const CallOptions& options) {
  return state_->Unary(state_->stub, &RenderStub::Unproject, request, response, options);
}

Status Client::Transform(const v1::TransformRequest& request, v1::TransformResponse& response,
                         const CallOptions& options) {
  return state_->Unary(state_->stub, &RenderStub::Transform, request, response, options);
}

Status Client::CompareImage(const v1::CompareImageRequest& request,
                            v1::CompareImageResponse& response, const CallOptions& options) {
  return state_->Unary(state_->grading, &GradingStub::CompareImage, request, response, options);
}

Status Client::CompareNumbers(const v1::CompareNumbersRequest& request,
                              v1::CompareNumbersResponse& response, const CallOptions& options) {
  return state_->Unary(state_->grading, &GradingStub::CompareNumbers, request, response, options);
}

Status Client::CheckTest(const v1::CheckTestRequest& request, v1::CheckTestResponse& response,
                         const CallOptions& options) {
  return state_->Unary(state_->grading, &GradingStub::CheckTest, request, response, options);
}

Status Client::DrawMistakes(const v1::DrawMistakesRequest& request,
                            v1::DrawMistakesResponse& response, const CallOptions& options) {
  return state_->Unary(state_->grading, &GradingStub::DrawMistakes, request, response, options);
}

Status Client::ListMistakes(const v1::ListMistakesRequest& request,
                            v1::ListMistakesResponse& response, const CallOptions& options) {
  return state_->caller.Call(Bounds(options), [&](grpc::ClientContext& context) {
    return state_->grading.ListMistakes(&context, request, &response);
  });
}

}  // namespace frustum
