#pragma once

#include <string_view>
#include <unordered_map>

#include "server/assets/stated_scene.h"
#include "server/mapping/asset.h"

namespace frustum::server {

// `field` is one in the scene whose field is `scene`.
template <class Content>
Source<Content> SourceNamed(const std::string& asset, const Field& field, const Field& scene) {
  CheckAssetName(asset, field);
  return {nullptr, asset, std::string(field.path().substr(scene.path().size() + 1))};
}

// Fills a scene's list of meshes or of images. Each way to add one returns its place in the list.
template <class Content>
class SourceList {
 public:
  // `scene_name` is that of the scene as an asset, or empty.
  SourceList(std::vector<Source<Content>>& list, const Field& scene, const std::string& scene_name)
      : list_(list), scene_(scene), scene_name_(scene_name) {}

  // The asset's name must outlive this list.
  uint32_t AddAsset(const std::string& asset, const Field& owner, std::string_view field_name) {
    // Instances of one asset mostly follow each other.
    if (!list_.empty() && !list_.back().content && list_.back().asset == asset)
      return static_cast<uint32_t>(list_.size() - 1);
    const auto [entry, is_new] = places_.try_emplace(asset, static_cast<uint32_t>(list_.size()));
    if (is_new) list_.push_back(SourceNamed<Content>(asset, owner / field_name, scene_));
    return entry->second;
  }

  // Adds what `make(name)` returns. In an uploaded scene it gets a name that nothing else has,
  // under which its trees and mipmaps are cached.
  template <class Make>
  uint32_t AddInline(const Make& make) {
    const auto place = static_cast<uint32_t>(list_.size());
    list_.push_back({make(scene_name_.empty() ? "" : fmt::format("{}/{}", scene_name_, place))});
    return place;
  }

 private:
  std::vector<Source<Content>>& list_;
  const Field& scene_;
  const std::string& scene_name_;
  std::unordered_map<std::string_view, uint32_t> places_;
};

}  // namespace frustum::server
