#include "core/raster/tile_rasterizer.h"

#include <algorithm>
#include <atomic>
#include <bit>
#include <utility>

#include "core/raster/cluster_setup.h"
#include "core/raster/tile_kernels.h"

namespace frustum {
namespace {

// A cluster in this few tiles is transformed again for each, and set up only where it overlaps it.
constexpr size_t kMostTilesNotKept = 4;
// About a second-level cache.
constexpr size_t kMostTrianglesKept = 8192;

// An integer that is smaller for a nearer depth.
uint32_t FrontToBackKey(float depth) {
  const auto bits = std::bit_cast<uint32_t>(depth);
  return (bits >> 31) != 0 ? bits : 0x7FFF'FFFF - bits;
}

}  // namespace

TileRasterizer::TileRasterizer(const ClusterBins& bins, const SampleGrid& grid,
                               const TileGrid& tiles, std::stop_token stop)
    : bins_(bins), grid_(grid), tiles_(tiles), stop_(std::move(stop)) {}

bool TileRasterizer::Draw(int column, int row, Tile& tile) {
  bins_.Collect(column, row, clusters_);
  if (clusters_.empty()) return false;

  drawing_order_.resize(clusters_.size());
  for (size_t i = 0; i < clusters_.size(); ++i) {
    drawing_order_[i] = uint64_t{FrontToBackKey(clusters_[i]->bounds.nearest)} << 32 | i;
  }
  std::ranges::sort(drawing_order_);

  const PixelRect pixels = tiles_.PixelsOf(column, row);
  ClearTile(pixels.left, pixels.top, grid_.scissor, tile);
  for (const uint64_t key : drawing_order_) {
    const BinnedCluster& cluster = *clusters_[static_cast<uint32_t>(key)];
    if (stop_.stop_requested()) break;
    if (IsOccluded(cluster.bounds.pixels, cluster.bounds.nearest, tile)) continue;
    DrawTriangles(TrianglesOf(cluster, tile), tile);
  }
  return true;
}

std::span<const RasterTriangle> TileRasterizer::TrianglesOf(const BinnedCluster& cluster,
                                                            const Tile& tile) {
  if (tiles_.TilesOf(cluster.bounds.pixels).Area() <= kMostTilesNotKept) {
    triangles_.clear();
    SetUp(cluster, tile.drawable, triangles_);
    return triangles_;
  }
  auto kept = kept_ranges_.find(&cluster);
  if (kept == kept_ranges_.end()) {
    if (kept_triangles_.size() + kept_ranges_.size() > kMostTrianglesKept) {
      kept_triangles_.clear();
      kept_ranges_.clear();
    }
    const size_t first = kept_triangles_.size();
    SetUp(cluster, grid_.scissor, kept_triangles_);
    kept = kept_ranges_.emplace(&cluster, Range{first, kept_triangles_.size() - first}).first;
  }
  return std::span(kept_triangles_).subspan(kept->second.first, kept->second.count);
}

void TileRasterizer::SetUp(const BinnedCluster& cluster, const PixelRect& scissor,
                           std::vector<RasterTriangle>& triangles) {
  const int clipped = SetUpCluster(*cluster.cluster, *cluster.placement, grid_, scissor, triangles);
  if (!std::atomic_ref(cluster.counted).exchange(true, std::memory_order_relaxed)) {
    stats_.triangles_transformed += cluster.cluster->triangle_count;
    stats_.triangles_clipped += clipped;
  }
}

}  // namespace frustum
