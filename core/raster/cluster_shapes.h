// From a cluster to the shapes that a tile draws, made only when a tile asks for them.
#pragma once

#include <atomic>
#include <deque>
#include <mutex>
#include <span>
#include <vector>

#include "core/pipeline/frame_stats.h"
#include "core/pipeline/view.h"
#include "core/raster/screen_bounds.h"
#include "core/raster/tile_grid.h"
#include "core/raster/triangle.h"

namespace frustum {

// The most memory that shapes kept for later tiles may take in one frame, over all its passes.
inline constexpr size_t kMostKeptShapeBytes = size_t{32} << 20;

// One instance of a cluster that may be in view.
struct ClusterInView {
  // Adds the counts to `stats`, unless another tile that set this cluster up has done so.
  void CountOnce(const SetUpCounts& counts, FrameStats& stats) const {
    const std::atomic_ref flag(counted);
    if (!flag.load(std::memory_order_relaxed) && !flag.exchange(true, std::memory_order_relaxed))
      counts.AddTo(stats);
  }

  // The same, for a tile that is the only one to set the cluster up, if it has all of it. That
  // saves an atomic exchange, which waits for all earlier stores.
  void CountOnce(const SetUpCounts& counts, const PixelRect& tile, FrameStats& stats) const {
    if (Intersect(bounds.pixels, tile) == bounds.pixels) return counts.AddTo(stats);
    CountOnce(counts, stats);
  }

  const Cluster* cluster;
  const Placement* placement;
  ScreenBounds bounds;
  // Tiles share these through std::atomic_ref.
  mutable bool counted = false;
  mutable const void* kept_shapes = nullptr;
};

// The triangles or the strokes of one frame's clusters. `kSetUp(view, cluster, scissor, shapes)`
// appends the shapes that may cover a sample in the scissor, and returns counts of its work that do
// not depend on the scissor. Safe to use from many threads.
template <class Shape, auto kSetUp>
class ClusterShapes {
 public:
  explicit ClusterShapes(const View& view) : view_(view) {}

  // Whether a cluster spans so many tiles that its shapes are made once and kept. Any other is set
  // up again by each tile, for that tile's pixels only.
  bool IsWorthKeeping(const ClusterInView& cluster) const {
    constexpr size_t kMostTilesNotKept = 9;
    return TileGrid{view_.window}.TilesOf(cluster.bounds.pixels).Area() > kMostTilesNotKept;
  }

  // The cluster's shapes that may cover a sample of the tile, valid until `scratch` changes. The
  // first call for a cluster adds to `stats`.
  std::span<const Shape> Of(const ClusterInView& cluster, const Tile& tile,
                            std::vector<Shape>& scratch, FrameStats& stats) {
    const std::atomic_ref kept(cluster.kept_shapes);
    if (const void* shapes = kept.load(std::memory_order_acquire)) {
      return *static_cast<const std::vector<Shape>*>(shapes);
    }
    const bool keep = IsWorthKeeping(cluster) && kept_bytes_.load(std::memory_order_relaxed) <
                                                     kMostKeptShapeBytes / view_.options.samples;
    scratch.clear();
    cluster.CountOnce(kSetUp(view_, cluster, keep ? view_.grid.scissor : tile.drawable, scratch),
                      stats);
    if (keep) {
      kept_bytes_ += sizeof(scratch) + scratch.size() * sizeof(Shape);
      std::vector<Shape> copy = scratch;
      const std::scoped_lock lock(mutex_);
      kept.store(&kept_.emplace_back(std::move(copy)), std::memory_order_release);
    }
    return scratch;
  }

 private:
  const View& view_;
  std::atomic<size_t> kept_bytes_ = 0;
  std::mutex mutex_;
  std::deque<std::vector<Shape>> kept_;
};

}  // namespace frustum
