#pragma once

#include <memory>
#include <mutex>
#include <set>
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
  // The serialized asset, or null if there is none of that name.
  std::shared_ptr<const std::string> BytesOf(const std::string& name);

  // Makes a call for a request, and again after uploading what servers turn out to lack. If other
  // scenes push its assets out of a cache, it backs off as from a busy server.
  Status CallWith(const google::protobuf::Message& request, const Bounds& bounds, const Rpc& rpc,
                  const uint32_t* progress = nullptr);

  Status Upload(const std::string& name, const Bounds& bounds);

 private:
  struct Ledger;
  struct Stored {
    std::string bytes;
    std::set<std::string> named_assets;  // Only a scene has any.
  };

  // Null if there is no such asset.
  std::shared_ptr<const Stored> Find(const std::string& name);
  // Those that a request names, and those that its uploaded scenes do.
  std::set<std::string> AssetsOf(const google::protobuf::Message& request);
  Status Supply(int copies, const Bounds& bounds, Ledger& ledger);
  bool AreAllThere(int copies, const Bounds& bounds, const Ledger& ledger);
  Status Upload(const std::string& name, const Bounds& bounds, Ledger& ledger);

  Caller& caller_;
  std::mutex mutex_;
  std::unordered_map<std::string, std::shared_ptr<const Stored>> by_name_;
};

}  // namespace frustum
