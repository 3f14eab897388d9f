#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "frustum/client.h"

namespace frustum::client::web {

// Keeps scenes in a client as assets, so that a frame sends only its camera. Two people may open
// the same scene, so each is counted. Safe to use from many threads.
class SceneAssets {
 public:
  explicit SceneAssets(Client& client) : client_(client) {}

  // The asset's name. The client has it while a copy of the pointer lives, which must not be for
  // longer than this object.
  std::shared_ptr<const std::string> Add(const v1::Scene& scene);

 private:
  Client& client_;
  std::mutex mutex_;
  std::map<std::string, int> holders_;
};

}  // namespace frustum::client::web
