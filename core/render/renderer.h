// The pipeline that serves requests: tiled, vectorised, and run on all threads of the caller's
// oneTBB arena. Its result does not depend on the threads or the instruction set.
#pragma once

#include <stop_token>

#include "core/pipeline/frame.h"
#include "core/render/scene_trees.h"
#include "core/viewing/camera.h"

namespace frustum {

// Requires trees that are complete for the scene and the options. Returns false, with the frame
// unfinished, if it was stopped.
bool Render(const Scene& scene, const SceneTrees& trees, const Camera& camera,
            const RenderOptions& options, Frame& frame, const std::stop_token& stop = {});

// About the most memory that Render takes beside the frame and the trees.
size_t ScratchBytes(const Scene& scene, const RenderOptions& options);

// The name of the instruction set that the kernels use on this machine, such as "AVX2".
const char* InstructionSetName();

}  // namespace frustum
