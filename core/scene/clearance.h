#pragma once

#include "core/scene/scene.h"

namespace frustum {

// A distance from a point of the world within which nothing is drawn. It is `limit` unless a
// primitive may be nearer than that.
double ClearanceAround(const Scene& scene, Vector3 point, double limit);

}  // namespace frustum
