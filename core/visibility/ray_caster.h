// Appel, "Some Techniques for Shading Machine Renderings of Solids" (1968).
#pragma once

#include "core/visibility/method.h"
#include "core/visibility/scene_bvh.h"

namespace frustum {

// One ray for each sample. Vertices are not snapped, so edges can differ from a rasterizer's.
std::unique_ptr<VisibilityMethod> MakeRayCaster(const View& view, const SceneBvh& scene);

}  // namespace frustum
