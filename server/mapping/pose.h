#pragma once

#include <optional>
#include "core/viewing/pose.h"
#include "frustum/v1/camera.pb.h"
#include "server/request_error.h"

namespace frustum::server {

LookAt ToLookAt(const v1::LookAt& wire, const Field& field);

// The pose as a Gaze. Empty unless the pose is given by an eye, a direction or a target, and an up
// vector.
std::optional<Gaze> GazeOf(const v1::Camera& camera, const Field& field);

// The view matrix of any pose that needs no scene, with `view_matrix` as it is written. `field` is
// the camera's.
Matrix4 ToEyeFromWorld(const v1::Camera& camera, const Field& field);

// Refuses a matrix that cannot lead from the world to an eye.
void CheckViewMatrix(const Matrix4& matrix, const Field& field);

}  // namespace frustum::server
