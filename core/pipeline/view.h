#pragma once

#include <stop_token>

#include "core/pipeline/placement.h"
#include "core/viewing/camera.h"

namespace frustum {

// What every stage of one frame works from.
struct View {
  View(const Scene& seen, const Camera& through, const RenderOptions& how,
       std::stop_token stop_token = {})
      : scene(seen),
        camera(through),
        options(how),
        stop(std::move(stop_token)),
        grid(options, camera.clip_from_eye),
        window(options.WindowOrImage()),
        clip_from_world(camera.ClipFromWorld()),
        eye(camera.Eye()),
        center_of_projection(camera.CenterOfProjection()),
        mirrors(camera.Mirrors()),
        lights(scene.LightsFor(camera.eye_from_world)) {}

  Placement Place(const Instance& instance) const {
    return Placement::Of(instance, clip_from_world, mirrors, options.cull);
  }

  const Scene& scene;
  const Camera& camera;
  const RenderOptions& options;
  const std::stop_token stop;
  const SampleGrid grid;
  const PixelRect window;  // The part of the image that is drawn.
  const Matrix4 clip_from_world;
  const Vector3 eye;
  const Vector4 center_of_projection;
  const bool mirrors;
  const std::vector<Light> lights;  // In world space, even those that follow the camera.
};

}  // namespace frustum
