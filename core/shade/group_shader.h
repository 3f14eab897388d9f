#pragma once

#include "core/pipeline/frame.h"
#include "core/shade/light_tile.h"
#include "core/shade/sample_lists.h"
#include "core/shade/surface.h"

namespace frustum {

// Visible samples of one instance in one tile, or else whole blocks of one primitive.
struct SampleGroup {
  const Tile& tile;
  const SampleList& list;
  bool blocks;
};

// Where the results go. Each tile of pixels is indexed by a sample's place.
struct ShadeTarget {
  // Null if that output is not wanted.
  template <Output kOutput>
  PixelOf<kOutput>* TileOf() const {
    static_assert(kShadedOutputs.Has(kOutput));
    return static_cast<PixelOf<kOutput>*>(tiles[RowOf(kOutput)]);
  }

  bool WantsColor() const { return TileOf<Output::kColor>() != nullptr || light != nullptr; }

  std::array<void*, kOutputs.size()> tiles{};
  // If set, colours go here unrounded, from 0 to 1 and not premultiplied, and no tile is set.
  LightTile* light = nullptr;
  // If set too, a material that Transmits puts the share of light that passes it in the first three
  // planes.
  LightTile* passing = nullptr;
  // Whether the colours in `light` may be below 0 and above 1. They are finite all the same.
  bool unclamped = false;
};

// A sample's result depends on its primitive and its place in the image, and on nothing else: not
// on what it is grouped with.
void ShadeGroup(const Surface& surface, const SampleGroup& group, const ShadeTarget& target);

}  // namespace frustum
