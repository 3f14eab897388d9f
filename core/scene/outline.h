// Where a scene is, for cameras that frame it.
#pragma once

#include <optional>
#include <vector>

#include "core/scene/scene.h"

namespace frustum {

// A box around an instance, with room for rounding. It is everything if a projective model matrix
// may send some of the instance to infinity.
Box WorldBox(const Instance& instance);

// BoundingSphere and Outline are empty if a projective model matrix may send some of the scene to
// infinity, and are those of a unit shape at the origin if there is nothing to draw.

// A sphere around everything that can be drawn.
std::optional<Sphere> BoundingSphere(const Scene& scene);

// Points whose convex hull holds everything that can be drawn. The larger the scene, the looser.
std::optional<std::vector<Vector3>> Outline(const Scene& scene);

}  // namespace frustum
