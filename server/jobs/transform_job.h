// The calls that give numbers. Both throw RequestError.
#pragma once

#include "frustum/v1/render_service.pb.h"
#include "server/context/job_context.h"

namespace frustum::server {

v1::TransformResponse RunTransform(const v1::TransformRequest& request, JobContext& context);
v1::UnprojectResponse RunUnproject(const v1::UnprojectRequest& request, JobContext& context);

}  // namespace frustum::server
