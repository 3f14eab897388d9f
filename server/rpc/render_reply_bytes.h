#pragma once

#include <grpcpp/support/byte_buffer.h>

#include "server/jobs/render_job.h"

namespace frustum::server {

// The bytes of the whole RenderResponse. They point to the pixels where those were drawn, and keep
// them alive. Throws RequestError.
grpc::ByteBuffer BytesOfRender(SplitRender render);

}  // namespace frustum::server
