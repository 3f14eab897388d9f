#pragma once

#include "core/pipeline/placement.h"
#include "core/viewing/sight.h"
#include "core/work/work_meter.h"

namespace frustum {

// What every stage of one frame works from.
struct View {
  View(const Scene& seen, const Camera& through, const RenderOptions& how,
       WorkMeter* work_meter = nullptr)
      : scene(seen),
        camera(through),
        options(how),
        meter(work_meter),
        sight(camera),
        grid(options, camera.clip_from_eye),
        window(options.WindowOrImage()),
        clip_from_world(camera.ClipFromWorld()),
        eye(camera.Eye()),
        center_of_projection(camera.CenterOfProjection()),
        mirrors(camera.Mirrors()),
        lights(scene.LightsFor(camera.eye_from_world)),
        viewer(options.lighting.ViewerFor(Inverse(camera.eye_from_world).value())),
        depth_ramp(options.depth_shades, camera.eye_from_world, camera.clip_from_eye),
        environment_from_world(scene.environment.MapFromWorld(camera.eye_from_world)) {}

  // Whom a physically based material reflects to: a point or, in a parallel view, a unit direction.
  Vector4 PhysicalViewer() const {
    return IsParallel(camera.clip_from_eye) ? Direction(Unit(Xyz(center_of_projection)))
                                            : Point(DivideByW(center_of_projection));
  }

  // May throw TooMuchWork.
  void Spend(uint64_t units) const {
    if (meter != nullptr) meter->Spend(units);
  }

  Placement Place(const Instance& instance) const {
    return Placement::Of(instance, clip_from_world, mirrors, options.cull);
  }

  const Scene& scene;
  const Camera& camera;
  const RenderOptions& options;
  WorkMeter* const meter;  // Null if the work is not counted.
  const Sight sight;
  const SampleGrid grid;
  const PixelRect window;  // The part of the image that is drawn.
  const Matrix4 clip_from_world;
  const Vector3 eye;
  const Vector4 center_of_projection;
  const bool mirrors;
  const std::vector<Light> lights;  // In world space, even those that follow the camera.
  const Vector4 viewer;             // Of highlights, in the world.
  const DepthRamp depth_ramp;
  const Matrix4 environment_from_world;  // For directions.
};

}  // namespace frustum
