#pragma once

#include "frustum/v1/render_service.pb.h"
#include "server/context/job_context.h"

namespace frustum::server {

// Throws RequestError. Of several frames that are at fault in the same way, it names the first.
v1::RenderBatchResponse RunRenderBatch(const v1::RenderBatchRequest& request, JobContext& context);

}  // namespace frustum::server
