#pragma once

#include <string>

#include "client/cli/commands/open_scene.h"

namespace frustum::client {

// What the user has chosen for a picture.
struct ViewChoices {
  bool camera_or_culling, size;
};

// Whether the scene is a bare model, and its frames will tell if nothing of it shows.
bool IsCheckedForEmptiness(OpenScene& scene);

// Finds out why nothing of such a model shows, by drawing it in other ways. Returns a warning if
// the user's choices explain it. Otherwise it throws a Failure that names the cause.
std::string ExplainEmptyPicture(OpenScene& scene, ViewChoices choices);

}  // namespace frustum::client
