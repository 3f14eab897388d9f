#pragma once

#include <optional>

#include "core/raster/stroke_rasterizer.h"
#include "core/render/scene_trees.h"
#include "core/visibility/depth_peeler.h"

namespace frustum {

// Finds what is at one sample of each pixel, a tile at a time. Safe to use from many threads.
class Pass {
 public:
  // What a pass finds. The rest are lines, points and transparent faces.
  struct Parts {
    bool opaque_faces, rest;
  };

  Pass(const Scene& scene, const SceneTrees& trees, const Camera& camera,
       const RenderOptions& options, WorkMeter* meter, Parts parts = {true, true});

  // Starts a tile, and fills it with the opaque faces, the lines and the points.
  void Fill(int column, int row, Tile& tile, TileWork& work);

  // The same for a tile that is started. Requires a camera without optics.
  void AddTo(Tile& tile, TileWork& work);

  // Starts a tile for each of the options' samples_at_once, and fills them with the opaque faces.
  void FillSamples(int column, int row, std::span<Tile> tiles, TileWork& work);

  // The peeler of the transparent faces, or null if no transparent face comes near the tile.
  DepthPeeler* PeelerFor(const Tile& tile) {
    return peeler_ && peeler_->Touches(tile) ? &*peeler_ : nullptr;
  }

  // After the last tile: the counts that belong to no one tile.
  void AddTotals(FrameStats& stats) const;

  const View& view() const { return view_; }
  const SceneBvh* shadow_casters() const { return shadow_casters_; }

 private:
  const RenderOptions options_;
  const View view_;
  const SceneBvh* const shadow_casters_;
  const std::unique_ptr<VisibilityMethod> faces_;
  std::optional<StrokeRasterizer> strokes_;
  std::optional<DepthPeeler> peeler_;
  PixelRect lens_pixels_;  // Behind a lens: where anything may show, and so needs its ray.
};

}  // namespace frustum
