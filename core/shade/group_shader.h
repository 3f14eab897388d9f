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

// Where the results go, by their places in the tile. Each may be null, and one of `colors` and
// `light` is.
struct ShadeTarget {
  Rgba8* colors = nullptr;
  Float3* normals = nullptr;
  LightTile* light = nullptr;  // Not premultiplied, and from 0 to 1.
};

// A sample's result depends on its primitive and its place in the image, and on nothing else: not
// on what it is grouped with.
void ShadeGroup(const Surface& surface, const SampleGroup& group, const ShadeTarget& target);

}  // namespace frustum
