// Multisampling: a primitive is shaded for the first sample of a pixel that shows it, and the
// pixel's other samples that show it take that colour.
#pragma once

#include <span>

#include "core/shade/light_tile.h"
#include "core/shade/sample_lists.h"

namespace frustum {

// One sample of each of a tile's pixels, row by row.
struct SampleLayer {
  // Returns how many samples show a primitive.
  int TakePrimitivesOf(const Tile& tile);

  alignas(64) std::array<PrimitiveId, Tile::kSamples> primitive;
  LightTile light;
};

// The premultiplied colours of samples that show nothing.
struct Backdrop {
  const LightTile* varying;  // If null, they all have `color`.
  std::array<float, 4> color;
};

// Lists the samples of the last layer whose primitive no layer before it has in that pixel, from
// `place` on and as many as fit. Returns the place to go on from.
int ListUnshaded(std::span<const SampleLayer> layers, int place, SampleList& list);

// Gives every sample its colour. Requires those of the first layer's primitives, and of all the
// samples that ListUnshaded gives.
void ShareShading(std::span<SampleLayer> layers, const Backdrop& backdrop);

// Puts each pixel's mean into the first layer. The samples are added in pairs, so the mean of equal
// colours is exact. Like ShareShading, it requires 4 or 16 layers.
void AverageLayers(std::span<SampleLayer> layers);

// Leaves in the first layer what ShareShading and then AverageLayers would.
void ShareAndAverage(std::span<SampleLayer> layers, const Backdrop& backdrop);

}  // namespace frustum
