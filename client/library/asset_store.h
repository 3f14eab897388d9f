#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <unordered_map>

#include "client/library/caller.h"
#include "frustum/v1/asset_service.grpc.pb.h"

namespace frustum {

// The assets that a client can send to a server that lacks them.
class AssetStore {
 public:
  explicit AssetStore(const Caller& caller)
      : caller_(caller), stub_(v1::AssetService::NewStub(caller.channel())) {}

  // Returns its name.
  std::string Add(const v1::Asset& asset);
  void Remove(const std::string& name);

  // Makes a call for a scene, and again after uploading what servers turn out to lack.
  Status CallWith(const v1::Scene& scene, const Bounds& bounds, const Rpc& rpc,
                  const uint32_t* progress = nullptr);

  Status Upload(const std::string& name, const Bounds& bounds, v1::UploadAssetResponse& response);

  // Asks for none, and returns the id of the server that answers, or nothing.
  std::string Ping(const Bounds& bounds);

 private:
  Status Supply(const v1::Scene& scene, int copies, const Bounds& bounds,
                std::map<std::string, uint64_t>& sizes);

  const Caller& caller_;
  std::unique_ptr<v1::AssetService::Stub> stub_;
  std::mutex mutex_;
  std::unordered_map<std::string, std::shared_ptr<const std::string>> bytes_by_name_;
};

}  // namespace frustum
