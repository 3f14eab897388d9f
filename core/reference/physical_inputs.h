// Reads a physically based material's maps.
#pragma once

#include "core/reference/physical_lighting.h"

namespace frustum::reference {

// A point of a primitive.
struct SurfacePoint {
  const Instance& instance;
  uint32_t number;
  Vector3 for_colors, for_lighting;  // Its barycentrics.
  Vector3 vertex_color;
  Vector3 normal;   // A unit vector in the world, out of the side that is lit.
  bool is_flipped;  // Whether that side is the back.
};

// Requires an instance with a physically based material.
PhysicalPoint FindPhysicalPoint(const SurfacePoint& at);

}  // namespace frustum::reference
