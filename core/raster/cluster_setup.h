// From a cluster's positions to triangles that are ready to draw, or drawn.
#pragma once

#include <vector>

#include "core/raster/cluster_shapes.h"
#include "core/raster/tile_kernels.h"

namespace frustum {

// Transforms, culls and clips a cluster, and appends the triangles that may cover a sample in the
// scissor. Computes no attributes. This is the kSetUp of ClusterTriangles.
SetUpCounts SetUpCluster(const View& view, const ClusterInView& cluster, const PixelRect& scissor,
                         std::vector<RasterTriangle>& triangles);

using ClusterTriangles = ClusterShapes<RasterTriangle, SetUpCluster>;

// Draws clusters with the depth test, for one frame. Safe to use from many threads.
class ClusterPainter {
 public:
  ClusterPainter(const View& view, EarlyRejection rejection)
      : grid_(view.grid), rejection_(rejection), triangles_(view) {}

  // Takes a tile for each of the grid's samples in a pixel, all of the same pixels. Requires a
  // cluster whose bounds touch their drawable part.
  void Draw(const ClusterInView& cluster, std::span<Tile> tiles,
            std::vector<RasterTriangle>& scratch, FrameStats& stats);

 private:
  const SampleGrid& grid_;
  const EarlyRejection rejection_;
  ClusterTriangles triangles_;
};

}  // namespace frustum
