#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <unordered_map>

#include "client/library/caller.h"
#include "frustum/v1/asset_service.pb.h"

namespace frustum {

// The assets that a client can send to a server that lacks them.
class AssetStore {
 public:
  explicit AssetStore(Caller& caller) : caller_(caller) {}

  // Returns its name.
  std::string Add(const v1::Asset& asset);
  void Remove(const std::string& name);

  // Makes a call for a scene, and again after uploading what servers turn out to lack. If other
  // scenes push its assets out of a cache, it backs off as from a busy server.
  Status CallWith(const v1::Scene& scene, const Bounds& bounds, const Rpc& rpc,
                  const uint32_t* progress = nullptr);

  Status Upload(const std::string& name, const Bounds& bounds);

 private:
  struct Ledger;

  Status Supply(int copies, const Bounds& bounds, Ledger& ledger);
  bool AreAllThere(int copies, const Bounds& bounds, const Ledger& ledger);
  Status Upload(const std::string& name, const Bounds& bounds, Ledger& ledger);

  Caller& caller_;
  std::mutex mutex_;
  std::unordered_map<std::string, std::shared_ptr<const std::string>> bytes_by_name_;
};

}  // namespace frustum
