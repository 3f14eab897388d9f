#pragma once

#include <algorithm>
#include <set>

#include "server/mapping/asset.h"

namespace frustum::server {

// Finds a request's assets in the cache, and keeps track of those that are not there.
class AssetFinder {
 public:
  explicit AssetFinder(AssetCache& cache) : cache_(cache) {}

  // The asset with this name, or null if it is missing. `kind` names Content in a refusal, as in "a
  // mesh".
  template <class Content>
  std::shared_ptr<const Content> Find(const std::string& name, const Field& field,
                                      const char* kind) {
    CheckAssetName(name, field);
    const std::optional<Asset> asset = cache_.Find(name);
    if (!asset) {
      missing_.insert(name);
      return nullptr;
    }
    const auto* content = std::get_if<std::shared_ptr<const Content>>(&*asset);
    if (content == nullptr) field.Refuse("names an asset that is not {}", kind);
    return *content;
  }

  bool AnyMissing() const { return !missing_.empty(); }

  // Throws NOT_FOUND, with a list of names, if any asset was missing.
  void ReportMissing() const {
    // Metadata is limited to 8 KiB.
    constexpr size_t kMostListed = 32;
    if (missing_.empty()) return;
    RequestError error(
        grpc::NOT_FOUND,
        fmt::format(
            "the server lacks {} of the scene's assets, such as {}; upload them and call again",
            missing_.size(), *missing_.begin()));
    std::copy_n(missing_.begin(), std::min(missing_.size(), kMostListed),
                std::back_inserter(error.missing_assets));
    throw std::move(error);
  }

 private:
  AssetCache& cache_;
  std::set<std::string> missing_;
};

}  // namespace frustum::server
