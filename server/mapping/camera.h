#pragma once

#include <optional>

#include "core/scene/scene.h"
#include "core/viewing/camera.h"
#include "core/viewing/pose.h"
#include "core/viewing/viewport.h"
#include "frustum/v1/camera.pb.h"
#include "server/request_error.h"

namespace frustum::server {

// Checks cameras, and fills in what they leave out from the scene.
class CameraMapper {
 public:
  CameraMapper(const Scene& scene, const Viewport& viewport) : scene_(scene), viewport_(viewport) {}

  Camera ToCamera(const v1::Camera& camera, const Field& field);

  // The camera with its eye carried around its target.
  Camera ToOrbitingCamera(const v1::Camera& camera, const Field& field, double degrees);

 private:
  // Empty if the pose has no target.
  std::optional<LookAt> PoseWithTarget(const v1::Camera& camera, const Field& field);
  Camera WithProjection(const Matrix4& eye_from_world, const v1::Camera& camera,
                        const Field& field);
  const Sphere& Subject(const Field& field);

  const Scene& scene_;
  const Viewport viewport_;
  std::optional<Sphere> subject_;
};

}  // namespace frustum::server
