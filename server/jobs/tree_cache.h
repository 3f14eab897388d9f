// Keeps the trees that take long to build, in the asset cache and within its size.
#pragma once

#include "core/render/scene_trees.h"
#include "server/context/job_context.h"

namespace frustum::server {

// The trees that the options need. A BSP tree is found again for the same geometry, whatever the
// materials and lights, and a mesh's bounding-volume hierarchy in any scene. Throws RequestError.
// Those that `trees` has are kept.
SceneTrees TreesFor(const Scene& scene, const RenderOptions& options, JobContext& context,
                    SceneTrees trees = {});

// The hierarchy for rays that every face stops. Throws RequestError.
std::shared_ptr<const SceneBvh> TreeOfAllFaces(const Scene& scene, JobContext& context);

}  // namespace frustum::server
