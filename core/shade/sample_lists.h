// What is visible in a tile, in lists that suit the shader.
#pragma once

#include <array>
#include <cstdint>

#include "core/raster/tile.h"

namespace frustum {

// Samples, or whole blocks by their first samples. A place is an index in the tile, row by row.
struct SampleList {
  // Sorting a list into groups takes up to the square of this.
  static constexpr int kCapacity = 1024;
  static constexpr int kRoom = kCapacity + Tile::kBlockSamples;

  alignas(64) std::array<PrimitiveId, kRoom> primitive;
  alignas(64) std::array<int32_t, kRoom> place;
  int count;
};

// The blocks that show several primitives, or one and the background.
struct MixedBlocks {
  std::array<int, Tile::kSamples / Tile::kBlockSamples> first_sample;
  int count;
};

// Lists the blocks that show one primitive throughout. Returns how many samples of the tile show
// any.
int ListBlocks(const Tile& tile, SampleList& uniform, MixedBlocks& mixed);

// Takes as many blocks off `mixed` as fit, and lists their visible samples.
void ListSamples(const Tile& tile, MixedBlocks& mixed, SampleList& samples);

// Whether every entry has first <= primitive < end. Requires a list that is not empty.
bool AreAllIn(PrimitiveId first, PrimitiveId end, const SampleList& list);

// Moves the entries with first <= primitive < end from `rest` to `group`.
void TakeGroup(PrimitiveId first, PrimitiveId end, SampleList& rest, SampleList& group);

}  // namespace frustum
