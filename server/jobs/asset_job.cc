#include "server/jobs/asset_job.h"

#include <google/protobuf/io/zero_copy_stream_impl_lite.h>

#include <climits>

#include "frustum/contract.h"
#include "server/mapping/asset.h"
#include "server/mapping/message_size.h"

namespace frustum::server {

v1::FindMissingAssetsResponse RunFindMissingAssets(const v1::FindMissingAssetsRequest& request,
                                                   JobContext& context) {
  context.Hold(3 * request.ByteSizeLong());
  v1::FindMissingAssetsResponse response;
  for (int i = 0; i < request.sha256s_size(); ++i) {
    context.ThrowIfStopped();
    CheckAssetName(request.sha256s(i), Field("sha256s")[i]);
    if (!context.resources.assets.Find(request.sha256s(i)))
      response.add_sha256s(request.sha256s(i));
  }
  return response;
}

bool UploadJob::Take(const v1::UploadAssetRequest& piece) {
  if (!piece.sha256().empty()) {
    CheckAssetName(piece.sha256(), Field("sha256"));
    if (!name_.empty() && name_ != piece.sha256())
      Field("sha256").Refuse("differs from one message to the next");
    name_ = piece.sha256();
  }
  if (piece.skip_if_present()) present_ = context_.resources.assets.Find(name_);
  if (present_) return false;
  // Protobuf cannot parse more than INT_MAX bytes.
  const size_t limit = std::min<size_t>(context_.resources.assets.capacity_bytes(), INT_MAX);
  if (bytes_.size() + piece.chunk().size() > limit) RefuseAsTooLarge(limit);
  context_.Hold(2 * piece.chunk().size());
  bytes_ += piece.chunk();
  return true;
}

Asset UploadJob::Prepare() {
  const std::string stated = std::exchange(name_, AssetName(bytes_, Checkpoint));
  if (!stated.empty() && stated != name_)
    Field("sha256").Refuse("does not match the bytes, whose SHA-256 is {}", name_);
  if (const std::optional<Asset> known = context_.resources.assets.Find(name_)) return *known;

  v1::Asset wire;
  ParseWithinBudget(
      [&] {
        return std::make_unique<google::protobuf::io::ArrayInputStream>(
            bytes_.data(), static_cast<int>(bytes_.size()), kPacedBlockBytes);
      },
      Field("chunk"), context_, wire);
  context_.Release(2 * bytes_.size());
  std::string().swap(bytes_);
  return ToAsset(wire, name_, context_);
}

v1::UploadAssetResponse UploadJob::Finish() {
  AssetCache& cache = context_.resources.assets;
  const Asset asset = present_ ? *present_ : Prepare();
  if (ResidentBytes(asset) > cache.capacity_bytes()) RefuseAsTooLarge(cache.capacity_bytes());
  // The cache may need the memory that preparing took, for assets that it has to drop.
  std::string().swap(bytes_);
  context_.Release(context_.held_bytes() - std::min(context_.held_bytes(), ResidentBytes(asset)));
  if (!cache.Insert(name_, asset)) {
    throw RequestError::Retryable(
        grpc::RESOURCE_EXHAUSTED,
        "running requests use the assets that fill the server's memory; try again");
  }
  v1::UploadAssetResponse response;
  response.set_sha256(name_);
  response.set_resident_bytes(ResidentBytes(asset));
  response.set_cache_bytes(cache.capacity_bytes());
  return response;
}

void UploadJob::RefuseAsTooLarge(size_t limit) {
  throw RequestError(grpc::RESOURCE_EXHAUSTED,
                     fmt::format("the asset needs more than the {} MiB that the server can hold; "
                                 "see its --asset-cache-mib",
                                 limit >> 20));
}

}  // namespace frustum::server
