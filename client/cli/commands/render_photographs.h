// The photographs that `frustum render --overlay` draws a model over.
#pragma once

#include "client/cli/commands/open_scene.h"
#include "client/formats/cameras/camera_list.h"

namespace frustum::client {

// One for each camera. `folder` may be empty for the usual place. Throws a Failure if any is
// missing, and warns if one has another shape than its camera.
std::vector<std::filesystem::path> FindPhotographs(const std::vector<ListedCamera>& cameras,
                                                   const std::string& folder);

// An asset of the client only while it is drawn, since a set of photographs may not fit in memory.
class HeldPhotograph {
 public:
  HeldPhotograph(const std::filesystem::path& file, OpenScene& scene);
  HeldPhotograph(const HeldPhotograph&) = delete;
  HeldPhotograph& operator=(const HeldPhotograph&) = delete;
  ~HeldPhotograph();

  const std::string& asset() const { return asset_; }

 private:
  void Release();

  OpenScene& scene_;
  std::string asset_;
};

}  // namespace frustum::client
