#pragma once

#include <atomic>
#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>
#include <variant>

#include "core/scene/mesh.h"
#include "core/scene/texture.h"

namespace frustum::server {

// Something that was worked out from assets, and takes long enough to be worth keeping.
struct Derived {
  size_t ResidentBytes() const { return bytes; }

  std::shared_ptr<const void> content;
  size_t bytes;
};

using Asset = std::variant<std::shared_ptr<const Mesh>, std::shared_ptr<const Texture>,
                           std::shared_ptr<const Derived>>;

size_t ResidentBytes(const Asset& asset);

// Prepared assets by name, dropping the least recently used to stay within its size. A request that
// holds an asset keeps it alive after that. Safe to use from many threads.
class AssetCache {
 public:
  explicit AssetCache(size_t capacity_bytes) : capacity_bytes_(capacity_bytes) {}

  // Finding an asset makes it the most recently used.
  std::optional<Asset> Find(const std::string& name);

  // Returns false, and changes nothing, if the asset is larger than the whole cache.
  bool Insert(const std::string& name, const Asset& asset);

  // Finds what is kept under a key, or else calls `make` and keeps its result. A key must start
  // with a word and a colon that stand for the type. No request can then name it.
  template <class T, class Make>
  std::shared_ptr<const T> FindOrDerive(const std::string& key, const Make& make) {
    if (const std::optional<Asset> found = Find(key)) {
      return std::static_pointer_cast<const T>(
          std::get<std::shared_ptr<const Derived>>(*found)->content);
    }
    std::shared_ptr<const T> made = make();
    Insert(key, std::make_shared<const Derived>(Derived{made, made->ResidentBytes()}));
    return made;
  }

  size_t capacity_bytes() const { return capacity_bytes_; }
  size_t used_bytes() const { return used_bytes_; }

 private:
  struct Entry {
    std::string name;
    Asset asset;
  };

  const size_t capacity_bytes_;
  std::mutex mutex_;
  std::atomic<size_t> used_bytes_ = 0;
  std::list<Entry> newest_first_;
  std::unordered_map<std::string, std::list<Entry>::iterator> by_name_;
};

}  // namespace frustum::server
