#pragma once

#include <deque>
#include <memory>
#include <mutex>
#include <string>

#include "client/web/playground/held_scene.h"
#include "client/web/site.h"

namespace frustum::client::web {

// The scenes that everybody may open: that of the command line, and some of the folder `examples`.
// Each is read when it is first asked for, and then kept. Safe to use from many threads.
class Examples {
 public:
  Examples(const Site& site, SceneAssets& assets);

  // [{"name", "title"}], with the one to start with first.
  std::string ListAsJson() const;

  // Throws an HttpError.
  std::shared_ptr<const HeldScene> Open(const std::string& name);
  // Null unless one that is open has this id.
  std::shared_ptr<const HeldScene> Find(const std::string& id);

 private:
  struct Example {
    std::string name, title;
    std::vector<UploadedFile> files;  // The scene first. None for that of the command line.
    std::mutex opening;
    std::shared_ptr<const HeldScene> held;  // Set under both mutexes, and read under either.
  };

  Site site_;
  SceneAssets& assets_;
  std::mutex mutex_;
  std::deque<Example> examples_;
};

}  // namespace frustum::client::web
