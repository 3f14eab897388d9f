#pragma once

#include "core/viewing/convention.h"
#include "core/viewing/screen.h"
#include "frustum/v1/camera.pb.h"
#include "server/request_error.h"

namespace frustum::server {

Screen ToScreen(const v1::Screen& wire, const Field& field);

// Completes a pose with the wire camera's projection. Requires a camera that has one. `field` is
// the camera's.
Camera WithProjection(const Matrix4& eye_from_world, const v1::Camera& camera, const Field& field,
                      const Viewport& viewport, const Convention& convention);

}  // namespace frustum::server
