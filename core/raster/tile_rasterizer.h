#pragma once

#include <span>
#include <stop_token>
#include <unordered_map>
#include <vector>

#include "core/raster/binning.h"
#include "core/raster/triangle.h"
#include "core/scene/frame.h"

namespace frustum {

// Finds the visible primitive of each sample, a tile at a time. It draws a tile's clusters front to
// back, and transforms only those that are not yet hidden. One thread uses one of these for a run
// of neighbouring tiles.
class TileRasterizer {
 public:
  TileRasterizer(const ClusterBins& bins, const SampleGrid& grid, const TileGrid& tiles,
                 std::stop_token stop);

  // Returns false, and leaves the tile undefined, if no geometry comes near it.
  bool Draw(int column, int row, Tile& tile);

  // The clusters that this object was the first to transform.
  const FrameStats& stats() const { return stats_; }

 private:
  std::span<const RasterTriangle> TrianglesOf(const BinnedCluster& cluster, const Tile& tile);
  void SetUp(const BinnedCluster& cluster, const PixelRect& scissor,
             std::vector<RasterTriangle>& triangles);

  const ClusterBins& bins_;
  const SampleGrid& grid_;
  const TileGrid& tiles_;
  std::stop_token stop_;
  FrameStats stats_;

  std::vector<const BinnedCluster*> clusters_;
  std::vector<uint64_t> drawing_order_;
  std::vector<RasterTriangle> triangles_;

  // The triangles of clusters that span many tiles, kept for the next tile.
  struct Range {
    size_t first, count;
  };
  std::unordered_map<const BinnedCluster*, Range> kept_ranges_;
  std::vector<RasterTriangle> kept_triangles_;
};

}  // namespace frustum
