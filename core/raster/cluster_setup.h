// From a cluster's positions to triangles that are ready to draw.
#pragma once

#include <vector>

#include "core/raster/placement.h"
#include "core/raster/triangle.h"

namespace frustum {

// Transforms, culls and clips, and appends the triangles that may cover a sample in `scissor`.
// Computes no attributes. Returns how many were cut by clipping, whatever the scissor.
int SetUpCluster(const Cluster& cluster, const Placement& placement, const SampleGrid& grid,
                 const PixelRect& scissor, std::vector<RasterTriangle>& triangles);

}  // namespace frustum
