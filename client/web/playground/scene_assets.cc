#include "client/web/playground/scene_assets.h"

namespace frustum::client::web {

std::shared_ptr<const std::string> SceneAssets::Add(const v1::Scene& scene) {
  std::unique_lock lock(mutex_);
  const auto entry = holders_.try_emplace(client_.AddScene(scene)).first;
  ++entry->second;
  lock.unlock();
  return {&entry->first, [this, entry](const std::string* name) {
            const std::scoped_lock releasing(mutex_);
            if (--entry->second > 0) return;
            client_.RemoveAsset(*name);
            holders_.erase(entry);
          }};
}

}  // namespace frustum::client::web
