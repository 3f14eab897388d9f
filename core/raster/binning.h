// The first half of the geometry stage: which clusters may show in which tile.
#pragma once

#include <cstdint>
#include <stop_token>
#include <vector>

#include "core/raster/placement.h"
#include "core/raster/screen_bounds.h"
#include "core/raster/tile.h"
#include "core/viewing/camera.h"

namespace frustum {

// The tiles that cover a window of the image.
struct TileGrid {
  PixelRect window;

  int Columns() const { return (window.Width() + Tile::kSide - 1) / Tile::kSide; }
  int Rows() const { return (window.Height() + Tile::kSide - 1) / Tile::kSide; }

  // The part of the window in one tile.
  PixelRect PixelsOf(int column, int row) const {
    const int left = window.left + column * Tile::kSide;
    const int top = window.top + row * Tile::kSide;
    return Intersect(window, {left, top, left + Tile::kSide, top + Tile::kSide});
  }

  // The columns and rows of the tiles that some pixels of the window are in.
  PixelRect TilesOf(const PixelRect& pixels) const {
    const PixelRect local = pixels.Moved(-window.left, -window.top);
    return {local.left / Tile::kSide, local.top / Tile::kSide, (local.right - 1) / Tile::kSide + 1,
            (local.bottom - 1) / Tile::kSide + 1};
  }
};

// One instance of a cluster that may be in view.
struct BinnedCluster {
  const Cluster* cluster;
  const Placement* placement;
  ScreenBounds bounds;
  // Set through std::atomic_ref by the first tile to transform it, which counts it in the stats.
  mutable bool counted = false;
};

// Clusters sorted into tiles. Only bounds are binned, never triangles: those are made when a tile
// finds that their cluster is not hidden, so memory does not grow with the triangles in view.
class ClusterBins {
 public:
  // Culls and bins on all threads, reusing the memory of the last call. The scene must outlive the
  // bins' use. After a stop, they are incomplete.
  void Fill(const Scene& scene, const Camera& camera, Cull cull, const SampleGrid& grid,
            const TileGrid& tiles, const std::stop_token& stop);

  // Replaces `clusters` by those of one tile, in an order that does not depend on the threads.
  void Collect(int column, int row, std::vector<const BinnedCluster*>& clusters) const;

  size_t CapacityBytes() const;

 private:
  // The bins of a run of the scene's clusters. Each is filled by one thread, without locks.
  struct alignas(64) Slice {
    std::vector<BinnedCluster> clusters;
    // Tile i has the clusters entries[starts[i]] up to entries[starts[i + 1]].
    std::vector<uint32_t> starts;
    std::vector<uint32_t> entries;
    // Clusters over too many tiles to list in each.
    std::vector<uint32_t> wide;
  };

  void Place(const Scene& scene, const Camera& camera, Cull cull, const SampleGrid& grid);
  void CullClusters(size_t first, size_t end, const SampleGrid& grid, const std::stop_token& stop,
                    Slice& slice) const;
  void SortIntoTiles(Slice& slice) const;

  TileGrid tiles_;
  std::vector<Placement> placements_;
  // For each placement, the clusters in it and in those before it, if they are in view.
  std::vector<size_t> cluster_ends_;
  std::vector<Slice> slices_;
};

}  // namespace frustum
