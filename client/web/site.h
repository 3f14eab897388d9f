#pragma once

#include <memory>
#include <vector>

#include "client/web/http/routes.h"
#include "client/web/pages/site_page.h"
#include "client/web/uploads/scene_reader.h"
#include "frustum/client.h"

namespace frustum::client::web {

// What the parts of the site share. All of it outlives the routes, and whatever they hold.
struct Site {
  Client& client;
  SceneReader& scenes;
  // The one that the command line names, or null.
  std::shared_ptr<const LoadedScene> scene;
  std::vector<SiteLink> links;
  // The playground's own page: "/", unless the self-check is there.
  std::string playground_path;
};

// Throws unless a call has succeeded. The reply is 400 with the service's field if the request is
// at fault, and else 503.
void CheckCall(const Status& status);

}  // namespace frustum::client::web
