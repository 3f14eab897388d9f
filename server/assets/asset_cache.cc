#include "server/assets/asset_cache.h"

#include <algorithm>

namespace frustum::server {
namespace {

bool IsDerived(const Asset& asset) {
  return std::holds_alternative<std::shared_ptr<const Derived>>(asset);
}

bool IsInUse(const Asset& asset) {
  return std::visit([](const auto& content) { return content.use_count() > 1; }, asset);
}

}  // namespace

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
  const size_t bytes = ResidentBytes(asset);
  if (bytes > capacity_bytes_) return false;
  while (true) {
    // A dropped asset is freed after the lock is released, since that can take long, and before the
    // next is chosen, since it may be all that uses another.
    std::optional<Asset> dropped;
    const std::scoped_lock lock(mutex_);
    if (by_name_.contains(name)) return true;
    if (used_bytes_ + bytes <= capacity_bytes_) {
      newest_first_.push_front({name, asset});
      by_name_.emplace(name, newest_first_.begin());
      used_bytes_ += bytes;
      return true;
    }
    dropped = DropUnused();
    // What is derived can be made again, so it is not worth another asset's place.
    if (!dropped && !IsDerived(asset)) dropped = HandOverToRequests();
    if (!dropped) return false;
  }
}

std::optional<Asset> AssetCache::DropUnused() {
  for (auto entry = newest_first_.end(); entry != newest_first_.begin();) {
    if (!IsInUse((--entry)->asset)) return Drop(entry);
  }
  return std::nullopt;
}

// What is derived goes first. If it stayed, it could keep its sources alive after the last request
// has ended.
std::optional<Asset> AssetCache::HandOverToRequests() {
  const bool any_derived = std::ranges::any_of(newest_first_, IsDerived, &Entry::asset);
  for (auto entry = newest_first_.end(); entry != newest_first_.begin();) {
    const Asset& asset = (--entry)->asset;
    const size_t bytes = ResidentBytes(asset);
    if (IsDerived(asset) != any_derived || !request_memory_.Take(bytes)) continue;
    std::visit([&](const auto& content) { handed_over_.push_back({content, bytes}); }, asset);
    return Drop(entry);
  }
  return std::nullopt;
}

Asset AssetCache::Drop(std::list<Entry>::iterator entry) {
  Asset asset = std::move(entry->asset);
  used_bytes_ -= ResidentBytes(asset);
  by_name_.erase(entry->name);
  newest_first_.erase(entry);
  return asset;
}

void AssetCache::SettleWithRequests() {
  const std::scoped_lock lock(mutex_);
  handed_over_.remove_if([&](const HandedOver& asset) {
    const bool is_gone = asset.content.expired();
    if (is_gone) request_memory_.GiveBack(asset.bytes);
    return is_gone;
  });
}

}  // namespace frustum::server
