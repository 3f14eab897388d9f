#include "server/rpc/asset_service.h"

#include <algorithm>
#include <climits>

#include "frustum/contract.h"
#include "server/mapping/asset.h"
#include "server/mapping/well_formed.h"
#include "server/rpc/call.h"

namespace frustum::server {
namespace {

class Upload final : public grpc::ServerReadReactor<v1::UploadAssetRequest> {
 public:
  Upload(grpc::CallbackServerContext* context, v1::UploadAssetResponse& response,
         Resources& resources, WorkerPool& pool)
      : call_("UploadAsset", context), response_(response), resources_(resources), pool_(pool) {
    StartRead(&piece_);
  }

 private:
  void OnReadDone(bool ok) override {
    if (!ok) {
      pool_.Enqueue(
          [this] { Finish(call_.End(call_.Try([this](const std::stop_token&) { Store(); }))); });
      return;
    }
    const grpc::Status status = call_.Try([this](const std::stop_token&) { TakePiece(); });
    if (status.ok()) {
      StartRead(&piece_);
    } else {
      Finish(call_.End(status));
    }
  }
  void OnCancel() override { call_.Cancel(); }
  void OnDone() override { delete this; }

  void TakePiece() {
    CheckWellFormed(piece_);
    if (!piece_.sha256().empty()) {
      CheckAssetName(piece_.sha256(), Field("sha256"));
      if (!stated_name_.empty() && stated_name_ != piece_.sha256())
        Field("sha256").Refuse("differs from one message to the next");
      stated_name_ = piece_.sha256();
    }
    // Protobuf cannot parse more than INT_MAX bytes.
    const size_t limit = std::min<size_t>(resources_.assets.capacity_bytes(), INT_MAX);
    if (bytes_.size() + piece_.chunk().size() > limit) RefuseAsTooLarge(limit);
    bytes_ += piece_.chunk();
  }

  void Store() {
    const std::string name = AssetName(bytes_);
    if (!stated_name_.empty() && stated_name_ != name)
      Field("sha256").Refuse("does not match the bytes, whose SHA-256 is {}", name);
    std::optional<Asset> asset = resources_.assets.Find(name);
    if (!asset) asset = ToAsset(std::move(bytes_), name, resources_.codec);
    if (!resources_.assets.Insert(name, *asset))
      RefuseAsTooLarge(resources_.assets.capacity_bytes());
    response_.set_sha256(name);
    response_.set_resident_bytes(ResidentBytes(*asset));
  }

  [[noreturn]] static void RefuseAsTooLarge(size_t limit) {
    throw RequestError(grpc::RESOURCE_EXHAUSTED,
                       fmt::format("the asset needs more than the {} MiB that the server can hold; "
                                   "see its --asset-cache-mib",
                                   limit >> 20));
  }

  Call call_;
  v1::UploadAssetResponse& response_;
  Resources& resources_;
  WorkerPool& pool_;
  v1::UploadAssetRequest piece_;
  std::string bytes_;
  std::string stated_name_;
};

}  // namespace

grpc::ServerReadReactor<v1::UploadAssetRequest>* AssetService::UploadAsset(
    grpc::CallbackServerContext* context, v1::UploadAssetResponse* response) {
  return new Upload(context, *response, resources_, pool_);
}

grpc::ServerUnaryReactor* AssetService::FindMissingAssets(
    grpc::CallbackServerContext* context, const v1::FindMissingAssetsRequest* request,
    v1::FindMissingAssetsResponse* response) {
  return RunUnary("FindMissingAssets", context, pool_, [=, this](const std::stop_token&) {
    CheckWellFormed(*request);
    for (int i = 0; i < request->sha256s_size(); ++i) {
      CheckAssetName(request->sha256s(i), Field("sha256s")[i]);
      if (!resources_.assets.Find(request->sha256s(i))) response->add_sha256s(request->sha256s(i));
    }
  });
}

}  // namespace frustum::server
