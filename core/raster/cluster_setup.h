// From a cluster's positions to triangles that are ready to draw.
#pragma once

#include <vector>

#include "core/raster/cluster_shapes.h"
#include "core/raster/triangle.h"

namespace frustum {

// Transforms, culls and clips, as ClusterShapes asks. Computes no attributes.
SetUpCounts SetUpCluster(const View& view, const ClusterInView& cluster, const PixelRect& scissor,
                         std::vector<RasterTriangle>& triangles);

using ClusterTriangles = ClusterShapes<RasterTriangle, SetUpCluster>;

}  // namespace frustum
