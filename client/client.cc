#include "frustum/client.h"

#include "client/asset_store.h"
#include "client/call.h"
#include "client/channel.h"
#include "frustum/v1/grading_service.grpc.pb.h"
#include "frustum/v1/render_service.grpc.pb.h"

namespace frustum {

namespace {

// A missing asset is reported before the first reply, so calling again repeats none.
template <class Response>
grpc::Status ReadAll(grpc::ClientContext& context, grpc::ClientReader<Response>& reader,
                     const std::function<bool(Response&)>& on_reply) {
  for (Response response; reader.Read(&response);) {
    if (on_reply(response)) continue;
    context.TryCancel();
    while (reader.Read(&response)) {
    }
    reader.Finish();
    return {grpc::CANCELLED, "the caller stopped the stream"};
  }
  return reader.Finish();
}

}  // namespace

struct Client::State {
  explicit State(const std::string& server_address)
      : address(server_address),
        channel(OpenChannel(address)),
        stub(v1::RenderService::NewStub(channel)),
        grading(v1::GradingService::NewStub(channel)),
        assets(channel) {}

  // Makes the call, and again after uploading what the server lacks.
  Status WithAssets(const v1::Scene& scene, const CallOptions& options,
                    const std::function<grpc::Status(grpc::ClientContext*)>& rpc) {
    // Other clients' uploads can push an asset out of the cache before it is used.
    constexpr int kMostUploadRounds = 4;
    const Deadline deadline = DeadlineOf(options);
    for (int round = 0;; ++round) {
      Call call(deadline);
      Status status = call.ToStatus(rpc(&call.context));
      if (status.code != grpc::NOT_FOUND) return status;
      if (round == kMostUploadRounds) {
        return {grpc::RESOURCE_EXHAUSTED,
                "the scene's assets do not stay in the server's cache together; raise its "
                "--asset-cache-mib"};
      }
      status = assets.Supply(scene, deadline);
      if (!status.ok()) return status;
    }
  }

  const std::string address;
  const std::shared_ptr<grpc::Channel> channel;
  const std::unique_ptr<v1::RenderService::Stub> stub;
  const std::unique_ptr<v1::GradingService::Stub> grading;
  AssetStore assets;
};

Client::Client(const std::string& address) : state_(std::make_unique<State>(address)) {}
Client::Client(Client&& other) noexcept = default;
Client& Client::operator=(Client&& other) noexcept = default;
Client::~Client() = default;

Status Client::Connect(const CallOptions& options) {
  const Deadline deadline = DeadlineOf(options);
  while (true) {
    const grpc_connectivity_state state = state_->channel->GetState(/*try_to_connect=*/true);
    if (state == GRPC_CHANNEL_READY) return {};
    const bool failed = state == GRPC_CHANNEL_TRANSIENT_FAILURE || state == GRPC_CHANNEL_SHUTDOWN;
    if (failed || !state_->channel->WaitForStateChange(state, deadline)) {
      return {grpc::UNAVAILABLE, "no server answers at " + state_->address};
    }
  }
}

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

void Client::RemoveAsset(const std::string& name) { state_->assets.Remove(name); }

Status Client::Render(const v1::RenderRequest& request, v1::RenderResponse& response,
                      const CallOptions& options) {
  return state_->WithAssets(request.scene(), options, [&](grpc::ClientContext* context) {
    return state_->stub->Render(context, request, &response);
  });
}

Status Client::RenderFrames(const v1::RenderFramesRequest& request,
                            const std::function<bool(v1::RenderFramesResponse&)>& on_frame,
                            const CallOptions& options) {
  return state_->WithAssets(request.scene(), options, [&](grpc::ClientContext* context) {
    return ReadAll(*context, *state_->stub->RenderFrames(context, request), on_frame);
  });
}

Status Client::RenderStrips(const v1::RenderStripsRequest& request,
                            const std::function<bool(v1::RenderStripsResponse&)>& on_strip,
                            const CallOptions& options) {
  return state_->WithAssets(request.scene(), options, [&](grpc::ClientContext* context) {
    return ReadAll(*context, *state_->stub->RenderStrips(context, request), on_strip);
  });
}

Status Client::Unproject(const v1::UnprojectRequest& request, v1::UnprojectResponse& response,
                         const CallOptions& options) {
  return state_->WithAssets(request.scene(), options, [&](grpc::ClientContext* context) {
    return state_->stub->Unproject(context, request, &response);
  });
}

Status Client::Transform(const v1::TransformRequest& request, v1::TransformResponse& response,
                         const CallOptions& options) {
  return state_->WithAssets(request.scene(), options, [&](grpc::ClientContext* context) {
    return state_->stub->Transform(context, request, &response);
  });
}

Status Client::CompareImage(const v1::CompareImageRequest& request,
                            v1::CompareImageResponse& response, const CallOptions& options) {
  return state_->WithAssets(request.scene(), options, [&](grpc::ClientContext* context) {
    return state_->grading->CompareImage(context, request, &response);
  });
}

Status Client::CompareNumbers(const v1::CompareNumbersRequest& request,
                              v1::CompareNumbersResponse& response, const CallOptions& options) {
  return state_->WithAssets(request.scene(), options, [&](grpc::ClientContext* context) {
    return state_->grading->CompareNumbers(context, request, &response);
  });
}

Status Client::CheckTest(const v1::CheckTestRequest& request, v1::CheckTestResponse& response,
                         const CallOptions& options) {
  return state_->WithAssets(request.scene(), options, [&](grpc::ClientContext* context) {
    return state_->grading->CheckTest(context, request, &response);
  });
}

Status Client::DrawMistakes(const v1::DrawMistakesRequest& request,
                            v1::DrawMistakesResponse& response, const CallOptions& options) {
  return state_->WithAssets(request.scene(), options, [&](grpc::ClientContext* context) {
    return state_->grading->DrawMistakes(context, request, &response);
  });
}

Status Client::ListMistakes(const v1::ListMistakesRequest& request,
                            v1::ListMistakesResponse& response, const CallOptions& options) {
  return state_->WithAssets({}, options, [&](grpc::ClientContext* context) {
    return state_->grading->ListMistakes(context, request, &response);
  });
}

}  // namespace frustum
