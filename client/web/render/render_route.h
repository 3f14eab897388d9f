#pragma once

#include "client/web/http/routes.h"
#include "client/web/render/parameters.h"

namespace frustum::client::web {

// POST /v1/render. The arguments must outlive the routes.
void AddRenderRoute(const ConfinedJobs& jobs, const std::vector<RenderParameter>& parameters,
                    Routes& routes);

}  // namespace frustum::client::web
