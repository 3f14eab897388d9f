// The per-node part of a Transform reply.
#pragma once

#include "core/pipeline/options.h"
#include "core/scene/scene.h"
#include "core/viewing/convention.h"
#include "frustum/v1/render_service.pb.h"
#include "server/context/job_context.h"

namespace frustum::server {

// Adds an entry for every node, with the stages and ranges that the request picks. `pipeline` is
// `camera` in the request's convention. Throws RequestError, before any large allocation, if the
// reply would be too large.
void AddNodeStages(const v1::TransformRequest& request, const Scene& scene, const Camera& camera,
                   const Pipeline& pipeline, Cull cull, JobContext& context,
                   v1::TransformResponse& response);

}  // namespace frustum::server
