#pragma once

#include <array>
#include <functional>

#include "core/pipeline/stroke.h"

namespace frustum::reference {

// A sample that a primitive covers.
struct Fragment {
  int x, y;
  float depth;
  Vector3 barycentrics;  // Affine for a triangle, and perspective-correct for a stroke.
};

// Visits each sample of the grid that the triangle covers, whichever way it winds. Triangles that
// share an edge never both cover a sample on it, and never both miss it.
void Rasterize(const std::array<ScreenVertex, 3>& corners, const SampleGrid& grid,
               const std::function<void(const Fragment&)>& visit);

void Rasterize(const Stroke& stroke, const SampleGrid& grid,
               const std::function<void(const Fragment&)>& visit);

}  // namespace frustum::reference
