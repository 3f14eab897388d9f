// Which clusters may show in which tile. Only bounds are binned, never triangles, so memory does
// not grow with the triangles in view.
#pragma once

#include <functional>
#include <vector>

#include "core/raster/cluster_shapes.h"
#include "core/raster/tile_bins.h"

namespace frustum {

class ClusterBins {
 public:
  // The pixels that a cluster may cover behind a lens, where its box tells too little.
  using PixelsOf = PixelRect (*)(const View&, const ClusterInView&);

  // Culls and bins, on all threads, the clusters of the instances that are wanted. What is drawn of
  // them may reach `reach_pixels` beyond their vertices. If any are wanted behind a lens, it
  // requires `pixels_behind_lens`.
  ClusterBins(const View& view, const std::function<bool(const Instance&)>& wanted,
              double reach_pixels = 0, PixelsOf pixels_behind_lens = nullptr);

  // Visits the clusters that may show in the tile, in the order of their instances.
  template <class Visit>
  void ForEachIn(const Tile& tile, const Visit& visit) const {
    bins_.ForEachIn(tile, visit);
  }

  // The triangles of the wanted instances that are in no bin.
  uint64_t triangles_out_of_view() const { return triangles_out_of_view_; }

 private:
  void CullClusters(size_t first, size_t end, std::vector<ClusterInView>& in_view);
  bool MayShow(const Placement& placement) const;
  std::optional<ScreenBounds> ClusterBounds(const Placement& placement, size_t number) const;

  const View& view_;
  const double reach_pixels_;
  const PixelsOf pixels_behind_lens_;  // Null without a lens.
  std::vector<Placement> placements_;
  // For each placement, the clusters in it and in those before it, if they are in view.
  std::vector<size_t> cluster_ends_;
  TileBins<ClusterInView> bins_;
  std::atomic<uint64_t> triangles_out_of_view_ = 0;
};

}  // namespace frustum
