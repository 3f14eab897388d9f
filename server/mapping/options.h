#pragma once

#include "core/scene/options.h"
#include "frustum/v1/frame.pb.h"
#include "frustum/v1/options.pb.h"
#include "frustum/v1/scene.pb.h"

namespace frustum::server {

// Checks the `options` field of a request. The scene decides the default shading.
RenderOptions ToOptions(const v1::RenderOptions& wire, const v1::Scene& scene);

// Checks the `outputs` field of a request, and that an image of this size fits one reply. Returns
// it with every default filled in.
v1::Outputs ToOutputs(v1::Outputs outputs, const RenderOptions& options, bool has_alpha);

}  // namespace frustum::server
