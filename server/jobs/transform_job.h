#pragma once

#include "frustum/v1/render_service.pb.h"
#include "server/jobs/resources.h"

namespace frustum::server {

// Throws RequestError.
v1::TransformResponse RunTransform(const v1::TransformRequest& request, Resources& resources);

}  // namespace frustum::server
