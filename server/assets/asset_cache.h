#pragma once

#include <atomic>
#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>
#include <variant>

#include "core/scene/environment.h"
#include "core/scene/mesh.h"
#include "core/scene/texture.h"
#include "server/assets/memory_budget.h"
#include "server/assets/stated_scene.h"

namespace frustum::server {

// Something that was worked out from assets, and takes long enough to be worth keeping.
struct Derived {
  size_t ResidentBytes() const { return bytes; }

  std::shared_ptr<const void> content;
  size_t bytes;
};

using Asset = std::variant<std::shared_ptr<const Mesh>, std::shared_ptr<const Texture>,
                           std::shared_ptr<const Environment>, std::shared_ptr<const StatedScene>,
                           std::shared_ptr<const Derived>>;

size_t ResidentBytes(const Asset& asset);

// Prepared assets by name, dropping the least recently used to stay within its size. An asset that
// a request uses is always counted: it stays in the cache or, if its room is needed, is counted
// against the requests' memory until it is freed. Safe to use from many threads.
class AssetCache {
 public:
  AssetCache(size_t capacity_bytes, MemoryBudget& request_memory)
      : capacity_bytes_(capacity_bytes), request_memory_(request_memory) {}

  // Finding an asset makes it the most recently used.
  std::optional<Asset> Find(const std::string& name);

  // Returns false if assets that are in use leave no room. Also returns false, and changes nothing,
  // if the asset is larger than the whole cache.
  bool Insert(const std::string& name, const Asset& asset);

  // Gives back the requests' memory for dropped assets that have been freed since. Call it when a
  // request ends.
  void SettleWithRequests();

  size_t capacity_bytes() const { return capacity_bytes_; }
  size_t used_bytes() const { return used_bytes_; }

 private:
  struct Entry {
    std::string name;
    Asset asset;
  };

  struct HandedOver {
    std::weak_ptr<const void> content;
    size_t bytes;
  };

  // Each takes one entry out, if it can, and returns its asset. They require the lock.
  std::optional<Asset> DropUnused();
  std::optional<Asset> HandOverToRequests();
  Asset Drop(std::list<Entry>::iterator entry);

  const size_t capacity_bytes_;
  MemoryBudget& request_memory_;
  std::mutex mutex_;
  std::atomic<size_t> used_bytes_ = 0;
  std::list<Entry> newest_first_;
  std::unordered_map<std::string, std::list<Entry>::iterator> by_name_;
  std::list<HandedOver> handed_over_;
};

}  // namespace frustum::server
