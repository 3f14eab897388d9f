#pragma once

#include "core/pipeline/options.h"

#include "frustum/v1/options.pb.h"
#include "frustum/v1/scene.pb.h"

namespace frustum::server {

// Checks the `options` field of a request. The scene decides the default shading.
RenderOptions ToOptions(const v1::RenderOptions& wire, const v1::Scene& scene);

// The shading that the options come down to for a scene.
void SetShading(const v1::RenderOptions& wire, bool has_lights, RenderOptions& options);

// The part of the image that the options ask for.
PixelRect ToRegion(const v1::RenderOptions& wire, const PixelRect& image);

}  // namespace frustum::server
