// Cameras whose rays no matrix describes.
#pragma once

#include <string>

#include "core/pipeline/options.h"
#include "core/scene/scene.h"
#include "core/viewing/camera.h"
#include "frustum/v1/camera.pb.h"
#include "server/request_error.h"

namespace frustum::server {

// Null for a pinhole. Requires 0 < near < far.
std::shared_ptr<const Optics> ToOptics(const v1::Intrinsics& wire, const Field& field);

// Whether the camera's near and far are distances from the eye, and not along its axis.
bool HasWideLens(const v1::Camera& wire);

// The options that draw behind a lens. Refuses those that cannot.
RenderOptions OptionsBehindLens(RenderOptions options, const Scene& scene, const Optics& optics);

// Says how much of the picture a lens leaves empty. Empty if that is none.
std::string FoldWarning(const Camera& camera, const RenderOptions& options);

}  // namespace frustum::server
