// The calls that report numbers and draw nothing. Both throw RequestError.
#pragma once

#include <stop_token>

#include "frustum/v1/render_service.pb.h"
#include "server/jobs/resources.h"

namespace frustum::server {

v1::TransformResponse RunTransform(const v1::TransformRequest& request, Resources& resources,
                                   const std::stop_token& stop = {});

v1::UnprojectResponse RunUnproject(const v1::UnprojectRequest& request, Resources& resources);

}  // namespace frustum::server
