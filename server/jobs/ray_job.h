#pragma once

#include "frustum/v1/render_service.pb.h"
#include "server/context/job_context.h"

namespace frustum::server {

// Throws RequestError.
v1::CastRaysResponse RunCastRays(const v1::CastRaysRequest& request, JobContext& context);

}  // namespace frustum::server
