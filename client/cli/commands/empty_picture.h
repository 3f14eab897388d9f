#pragma once

#include <optional>
#include <string>

#include "client/cli/commands/open_scene.h"

namespace frustum::client {

// What the user has chosen for a picture.
struct ViewChoices {
  bool camera_or_culling, size;
};

// Finds out why nothing of a bare model shows, by drawing it in other ways. Returns a warning if
// the user's choices explain it, and nothing if the picture is not empty after all. Otherwise it
// throws a Failure that names the cause.
std::optional<std::string> ExplainEmptyPicture(OpenScene& scene, ViewChoices choices);

}  // namespace frustum::client
