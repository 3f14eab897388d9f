// Finds the transparent faces at each sample. Memory does not grow with their number.
#pragma once

#include "core/raster/cluster_bins.h"
#include "core/raster/cluster_setup.h"
#include "core/visibility/layer_stack.h"
#include "core/visibility/lens_tracer.h"

namespace frustum {

// Rasterizes one frame's transparent faces into layer stacks. Safe to use from many threads.
class DepthPeeler {
 public:
  // Behind a lens it traces them, and requires their tree.
  DepthPeeler(const View& view, const SceneBvh* transparent_faces);

  bool Touches(const Tile& tile) const;
  bool has_depth_test() const { return view_.options.depth_test; }

  // Gives the stack its next batch. Returns false if there is none. May throw TooMuchWork.
  bool Peel(const Tile& tile, LayerStack& stack, TileWork& work);

  void AddTotals(FrameStats& stats) const {
    stats.triangles_culled_by_frustum += bins_.triangles_out_of_view();
  }

 private:
  const View& view_;
  const ClusterBins bins_;
  ClusterTriangles triangles_;
  std::optional<LensTracer> lens_;
};

}  // namespace frustum
