#include "server/assets/asset_cache.h"

namespace frustum::server {

size_t ResidentBytes(const Asset& asset) {
  // An entry also holds the name, twice, and the cache's nodes: without them tiny assets could fill
  // any memory.
  constexpr size_t kEntryBytes = 320;
  return kEntryBytes +
         std::visit([](const auto& content) { return content->ResidentBytes(); }, asset);
}

std::optional<Asset> AssetCache::Find(const std::string& name) {
  const std::scoped_lock lock(mutex_);
  const auto found = by_name_.find(name);
  if (found == by_name_.end()) return std::nullopt;
  newest_first_.splice(newest_first_.begin(), newest_first_, found->second);
  return found->second->asset;
}

bool AssetCache::Insert(const std::string& name, const Asset& asset) {
  if (ResidentBytes(asset) > capacity_bytes_) return false;
  // Dropped assets are freed only after the lock is released, since that can take long.
  std::list<Entry> dropped;
  const std::scoped_lock lock(mutex_);
  if (by_name_.contains(name)) return true;
  newest_first_.push_front({name, asset});
  by_name_.emplace(name, newest_first_.begin());
  used_bytes_ += ResidentBytes(asset);
  while (used_bytes_ > capacity_bytes_) {
    used_bytes_ -= ResidentBytes(newest_first_.back().asset);
    by_name_.erase(newest_first_.back().name);
    dropped.splice(dropped.end(), newest_first_, std::prev(newest_first_.end()));
  }
  return true;
}

}  // namespace frustum::server
