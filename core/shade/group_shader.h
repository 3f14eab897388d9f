#pragma once

#include "core/scene/frame.h"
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

// Where the results go. Each may be null, and one of `colors` and `light` is.
struct ShadeTarget {
  // From a place in the tile to an index in `colors` and `normals`.
  size_t OffsetOf(uint32_t place) const {
    return place / Tile::kSide * stride + place % Tile::kSide;
  }

  Rgba8* colors = nullptr;
  Float3* normals = nullptr;
  size_t stride = 0;
  LightTile* light = nullptr;  // Not premultiplied, and from 0 to 1.
};

// A sample's result depends on its primitive and its place in the image, and on nothing else: not
// on what it is grouped with.
void ShadeGroup(const Surface& surface, const SampleGroup& group, const ShadeTarget& target);

}  // namespace frustum
