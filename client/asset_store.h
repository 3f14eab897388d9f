#pragma once

#include <grpcpp/channel.h>

#include <memory>
#include <mutex>
#include <string>
#include <unordered_map>

#include "client/call.h"
#include "frustum/v1/asset_service.grpc.pb.h"

namespace frustum {

// The assets that a client can send to a server that lacks them.
class AssetStore {
 public:
  explicit AssetStore(const std::shared_ptr<grpc::Channel>& channel)
      : stub_(v1::AssetService::NewStub(channel)) {}

  // Returns its name.
  std::string Add(const v1::Asset& asset);
  void Remove(const std::string& name);

  // Uploads each of the scene's assets that the server does not have.
  Status Supply(const v1::Scene& scene, Deadline deadline);

 private:
  Status Upload(const std::string& name, Deadline deadline);

  std::unique_ptr<v1::AssetService::Stub> stub_;
  std::mutex mutex_;
  std::unordered_map<std::string, std::shared_ptr<const std::string>> bytes_by_name_;
};

}  // namespace frustum
