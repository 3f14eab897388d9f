#pragma once

#include "client/web/site.h"

namespace frustum::client::web {

// The page on which a scene is orbited live, and the routes below /playground/ that only it calls.
void AddPlayground(const Site& site, Routes& routes);

}  // namespace frustum::client::web
