#pragma once

#include <string>
#include <vector>

#include "client/web/render/parameters.h"

namespace frustum::client::web {

// The OpenAPI 3.0 description of the routes that programs call, as JSON.
std::string OpenApiOf(const std::vector<RenderParameter>& parameters, bool needs_token);

}  // namespace frustum::client::web
