#pragma once

#include "frustum/v1/asset_service.grpc.pb.h"
#include "server/jobs/resources.h"
#include "server/jobs/worker_pool.h"

namespace frustum::server {

class AssetService final : public v1::AssetService::CallbackService {
 public:
  AssetService(Resources& resources, WorkerPool& pool) : resources_(resources), pool_(pool) {}

  grpc::ServerReadReactor<v1::UploadAssetRequest>* UploadAsset(
      grpc::CallbackServerContext* context, v1::UploadAssetResponse* response) override;
  grpc::ServerUnaryReactor* FindMissingAssets(grpc::CallbackServerContext* context,
                                              const v1::FindMissingAssetsRequest* request,
                                              v1::FindMissingAssetsResponse* response) override;

 private:
  Resources& resources_;
  WorkerPool& pool_;
};

}  // namespace frustum::server
