#pragma once

#include "core/scene/scene.h"

namespace frustum {

// A distance from a point of the world within which nothing is drawn. It is `limit` unless a
// primitive may be nearer than that. Those within `touching` of the point are left out, as the
// floor that a camera lies on.
double ClearanceAround(const Scene& scene, Vector3 point, double touching, double limit);

}  // namespace frustum
