#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "core/raster/tile.h"
#include "core/scene/frame.h"
#include "core/shade/batch_kernel.h"

namespace frustum {

// Turns tiles of primitive ids into the frame's colours and normals, shading each visible sample
// once. It sorts the samples into batches that share an instance or, better, a triangle.
class TileShader {
 public:
  TileShader(const View& view, Frame& frame);

  // Returns how many of the tile's pixels show a primitive.
  int Shade(const Tile& tile);

 private:
  // A primitive in the high half, and a place in the tile, row by row, in the low half.
  using Item = uint64_t;

  void Classify(const Tile& tile);
  void ShadeBlocks(std::span<const Item> blocks);
  void ShadeSamples(std::span<const Item> samples);
  void RunBatch();
  void Select(PrimitiveId primitive, const Tile& tile);

  const View& view_;
  Frame& frame_;
  const Rgba8 background_;

  // Blocks that show one triangle throughout, and the visible samples of all other blocks.
  std::array<Item, Tile::kSamples / Tile::kBlockSamples> blocks_;
  std::array<Item, Tile::kSamples> samples_;
  int block_count_ = 0;
  int sample_count_ = 0;

  std::optional<Surface> surface_;
  // Set if the surface has one colour all over, and nothing else is wanted of it.
  std::optional<Rgba8> plain_color_;
  SampleBatch batch_;
  alignas(64) std::array<Rgba8, Tile::kSamples> colors_;
};

}  // namespace frustum
