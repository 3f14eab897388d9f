// Transparent faces, laid over a tile's opaque ones: Porter and Duff, "Compositing Digital Images"
// (1984), from front to back.
#pragma once

#include "core/shade/tile_shader.h"
#include "core/visibility/depth_peeler.h"

namespace frustum {

// One thread's memory for peeling and shading the layers of a tile. It is too large for the stack.
class TransparentLayers {
 public:
  // `light` has the premultiplied colours of what is opaque, and is given those of all.
  void Blend(const Tile& opaque, DepthPeeler& peeler, TileShader& shader, TileWork& work,
             LightTile& light);

  // Puts into the tile each sample's nearest transparent face that shows at all.
  void KeepNearest(Tile& tile, DepthPeeler& peeler, TileShader& shader, TileWork& work);

 private:
  // Calls `visit(sample, place, layer)` for each fragment of a sample that is still open, with its
  // colour in `shaded_`.
  template <class Visit>
  void ForEachFragment(const Tile& opaque, DepthPeeler& peeler, TileShader& shader, TileWork& work,
                       const Visit& visit);

  LayerStack stack_;
  Tile layer_;
  LightTile shaded_, passing_, in_front_;
  // The share of each channel that the layers so far hide. The fourth plane is 0 until one shows.
  LightTile hidden_;
};

}  // namespace frustum
