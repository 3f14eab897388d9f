#pragma once

#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>
#include <variant>

#include "core/scene/mesh.h"
#include "core/scene/texture.h"
#include "core/visibility/bsp_tree.h"
#include "core/visibility/scene_bvh.h"

namespace frustum::server {

// What was uploaded, or a tree that was built from it.
using Asset = std::variant<std::shared_ptr<const Mesh>, std::shared_ptr<const Texture>,
                           std::shared_ptr<const BspTree>, std::shared_ptr<const MeshBvh>>;

size_t ResidentBytes(const Asset& asset);

// Prepared assets by name, dropping the least recently used to stay within its size. A request that
// holds an asset keeps it alive after that. Safe to use from many threads.
class AssetCache {
 public:
  explicit AssetCache(size_t capacity_bytes) : capacity_bytes_(capacity_bytes) {}

  // Counts as a use.
  std::optional<Asset> Find(const std::string& name);

  // Returns false, and changes nothing, if the asset is larger than the whole cache.
  bool Insert(const std::string& name, const Asset& asset);

  size_t capacity_bytes() const { return capacity_bytes_; }

 private:
  struct Entry {
    std::string name;
    Asset asset;
  };

  const size_t capacity_bytes_;
  std::mutex mutex_;
  size_t used_bytes_ = 0;
  std::list<Entry> newest_first_;
  std::unordered_map<std::string, std::list<Entry>::iterator> by_name_;
};

}  // namespace frustum::server
