// The way back: from the picture to the world.
#pragma once

#include <optional>

#include "core/viewing/camera.h"

namespace frustum {

// The point of eye space that appears at NDC (x, y) and lies this far along the view direction.
// Empty if that line of sight is never at that distance.
std::optional<Vector3> EyePointAt(const Camera& camera, double x, double y, double distance);

}  // namespace frustum
