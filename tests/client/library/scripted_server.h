#pragma once

#include <grpcpp/grpcpp.h>

#include <functional>
#include <map>
#include <mutex>

#include "frustum/client.h"
#include "frustum/contract.h"
#include "frustum/v1/asset_service.grpc.pb.h"
#include "frustum/v1/error.pb.h"
#include "frustum/v1/render_service.grpc.pb.h"

namespace frustum::test {

// A server in this process that keeps assets as frustumd does, and renders as a test tells it to.
class ScriptedServer : private v1::RenderService::Service, private v1::AssetService::Service {
 public:
  using FrameWriter = grpc::ServerWriter<v1::RenderFramesResponse>;

  ScriptedServer() {
    int port = 0;
    server_ = grpc::ServerBuilder()
                  .AddListeningPort("127.0.0.1:0", grpc::InsecureServerCredentials(), &port)
                  .RegisterService(static_cast<v1::RenderService::Service*>(this))
                  .RegisterService(static_cast<v1::AssetService::Service*>(this))
                  .BuildAndStart();
    address = "127.0.0.1:" + std::to_string(port);
  }
  ~ScriptedServer() override { server_->Shutdown(); }

  // Ends a call as frustumd would, with the details in a trailer.
  static grpc::Status Refuse(grpc::ServerContext& context, grpc::StatusCode code,
                             const std::string& field = "", bool retryable = false) {
    v1::ErrorDetail detail;
    detail.set_field(field);
    detail.set_retryable(retryable);
    detail.set_request_id("r1");
    context.AddTrailingMetadata(kErrorDetailKey, detail.SerializeAsString());
    return {code, "refused"};
  }

  std::string address;
  std::function<grpc::Status(grpc::ServerContext&)> on_render;
  std::function<grpc::Status(const v1::RenderFramesRequest&, FrameWriter&)> on_frames;
  std::map<std::string, std::string> assets;
  int renders = 0, uploads = 0;

 private:
  grpc::Status Render(grpc::ServerContext* context, const v1::RenderRequest* /*request*/,
                      v1::RenderResponse* /*response*/) override {
    const std::scoped_lock lock(mutex_);
    ++renders;
    context->AddTrailingMetadata(kServerIdKey, address);
    return on_render(*context);
  }

  grpc::Status RenderFrames(grpc::ServerContext* /*context*/,
                            const v1::RenderFramesRequest* request, FrameWriter* writer) override {
    return on_frames(*request, *writer);
  }

  grpc::Status FindMissingAssets(grpc::ServerContext* context,
                                 const v1::FindMissingAssetsRequest* request,
                                 v1::FindMissingAssetsResponse* response) override {
    const std::scoped_lock lock(mutex_);
    context->AddTrailingMetadata(kServerIdKey, address);
    for (const std::string& name : request->sha256s()) {
      if (!assets.contains(name)) response->add_sha256s(name);
    }
    return grpc::Status::OK;
  }

  grpc::Status UploadAsset(grpc::ServerContext* context,
                           grpc::ServerReader<v1::UploadAssetRequest>* reader,
                           v1::UploadAssetResponse* response) override {
    const std::scoped_lock lock(mutex_);
    ++uploads;
    context->AddTrailingMetadata(kServerIdKey, address);
    std::string bytes;
    for (v1::UploadAssetRequest piece; reader->Read(&piece);) bytes += piece.chunk();
    assets[AssetName(bytes)] = bytes;
    response->set_resident_bytes(bytes.size());
    response->set_cache_bytes(uint64_t{1} << 30);
    return grpc::Status::OK;
  }

  std::mutex mutex_;
  std::unique_ptr<grpc::Server> server_;
};

}  // namespace frustum::test
