// The pipeline that serves requests: tiled, vectorised, and run on all threads of the caller's
// oneTBB arena. Its result does not depend on the threads or the instruction set.
#pragma once

#include "core/pipeline/frame.h"
#include "core/render/scene_trees.h"
#include "core/viewing/camera.h"
#include "core/work/work_meter.h"

namespace frustum {

// Requires trees that are complete for the scene and the options. A camera with optics requires
// Visibility::kRayCast, and no affine interpolation. Throws TooMuchWork if the meter runs out.
void Render(const Scene& scene, const SceneTrees& trees, const Camera& camera,
            const RenderOptions& options, Frame& frame, WorkMeter* meter = nullptr);

// About the most memory that Render takes beside the frame and the trees.
size_t ScratchBytes(const Scene& scene, const RenderOptions& options);

}  // namespace frustum
