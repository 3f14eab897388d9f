// Rays that belong to no camera, as those of a LiDAR.
#pragma once

#include <functional>

#include "core/viewing/sight.h"
#include "core/visibility/scene_bvh.h"
#include "core/work/work_meter.h"

namespace frustum {

struct RayHit {
  const Instance* instance = nullptr;  // Null for a miss.
  PrimitiveId primitive = kNoPrimitive;
  double distance = Box::kInfinity;
  Vector3 normal;  // The face's own unit normal, on the side that was hit.
  Vector3 barycentrics;
};

struct RayQuery {
  size_t count = 0;
  // Gives each ray in world space, with a direction that is not zero.
  std::function<Ray(size_t index)> ray_at;
  double min_distance = 0, max_distance = Box::kInfinity;
};

// Calls `take` once for each ray, on all threads of the caller's oneTBB arena, with the first of
// the tree's faces that it meets. Faces are found in floats, and then measured in doubles. Throws
// TooMuchWork if the meter runs out.
void CastRays(const Scene& scene, const SceneBvh& tree, const RayQuery& query, WorkMeter& meter,
              const std::function<void(size_t index, const RayHit&)>& take);

}  // namespace frustum
