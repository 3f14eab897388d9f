#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "client/web/uploads/uploaded_files.h"
#include "frustum/client.h"

namespace frustum::client::web {

class ConfinedJobs;

// A scene file, or a model that is framed and lit as `frustum render` would have it.
struct LoadedScene {
  std::string name;  // Of the scene file or the model, among the files. It is the user's text.
  v1::RenderRequest request;
  // The file that each asset came from, by the asset's name.
  std::map<std::string, std::string> origins;
  size_t asset_bytes = 0;  // What the client holds for it.
  std::vector<std::string> warnings;
};

// Turns uploaded files into scenes, in a confined process that can read nothing else. Safe to use
// from many threads.
class SceneReader {
 public:
  SceneReader(const ConfinedJobs& jobs, Client& client) : jobs_(jobs), client_(client) {}

  // Archives are opened. `input` names the scene file or the model, and may be empty if there is
  // only one. `flags` are those of `frustum export`, such as "--up=z". The client has the scene's
  // assets until the last copy of the pointer is gone, which must be before this reader is. Throws
  // an HttpError.
  std::shared_ptr<const LoadedScene> Read(const std::vector<UploadedFile>& files,
                                          const std::string& input = {},
                                          const std::vector<std::string>& flags = {},
                                          const std::function<bool()>& is_abandoned = {});

  // Keeps in the client, for good, an asset that was added to it in another way.
  void Pin(const std::string& asset);

 private:
  void Hold(const std::string& bytes, const std::string& origin, LoadedScene& scene);
  void Release(const LoadedScene& scene);

  const ConfinedJobs& jobs_;
  Client& client_;
  std::mutex mutex_;
  std::map<std::string, int> holders_;  // Two people may upload the same mesh.
};

}  // namespace frustum::client::web
