// What the four visibility methods have in common.
#pragma once

#include <memory>
#include <vector>

#include "core/pipeline/frame_stats.h"
#include "core/pipeline/stroke.h"
#include "core/pipeline/view.h"
#include "core/raster/tile_rays.h"
#include "core/raster/triangle.h"
#include "system/precondition.h"

namespace frustum {

// What one thread keeps from tile to tile.
struct TileWork {
  int thread;  // From 0, and below the arena's concurrency.
  FrameStats stats;
  std::vector<RasterTriangle> triangles;
  std::vector<Stroke> strokes;
  std::unique_ptr<TileRays> rays;  // Null until a lens needs them.
};

// Finds the visible face of each sample, for one frame. The view, and whatever else it is made
// from, must outlive it.
class VisibilityMethod {
 public:
  virtual ~VisibilityMethod() = default;

  // Takes a blank tile, and may leave it so if no face comes near it. Called on many threads.
  virtual void Fill(Tile& tile, TileWork& work) = 0;

  // The same for a view with several samples at once, and a tile for each. Only the two z-buffers
  // can.
  virtual void FillSamples(std::span<Tile> /*tiles*/, TileWork& /*work*/) {
    FRUSTUM_REQUIRE(false);
  }

  // After the last tile: the counts that belong to no one tile.
  virtual void AddTotals(FrameStats& stats) const = 0;
};

}  // namespace frustum
