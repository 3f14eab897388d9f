#pragma once

#include "core/scene/scene.h"
#include "frustum/v1/options.pb.h"
#include "frustum/v1/scene.pb.h"
#include "server/context/job_context.h"

namespace frustum::server {

// Checks the `scene` field of a request and flattens its hierarchy. Throws NOT_FOUND, once all else
// in the scene is known to be valid, if the cache lacks any of its assets.
Scene ToScene(const v1::Scene& wire, const v1::RenderOptions& options, JobContext& context);

}  // namespace frustum::server
