// The calls of the asset service. All of this throws RequestError.
#pragma once

#include <optional>

#include "frustum/v1/asset_service.pb.h"
#include "server/context/job_context.h"

namespace frustum::server {

v1::FindMissingAssetsResponse RunFindMissingAssets(const v1::FindMissingAssetsRequest& request,
                                                   JobContext& context);

class UploadJob {
 public:
  explicit UploadJob(JobContext& context) : context_(context) {}

  // Takes the next piece of an upload. Returns whether it wants more.
  bool Take(const v1::UploadAssetRequest& piece);

  // Checks the asset and puts it in the cache. Call it after the last piece.
  v1::UploadAssetResponse Finish();

 private:
  Asset Prepare();
  [[noreturn]] static void RefuseAsTooLarge(size_t limit);

  JobContext& context_;
  std::string bytes_, name_;
  std::optional<Asset> present_;
};

}  // namespace frustum::server
