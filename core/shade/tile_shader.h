#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "core/raster/tile.h"
#include "core/scene/frame.h"
#include "core/shade/batch_kernel.h"
#include "core/shade/light_tile.h"

namespace frustum {

// Turns tiles of primitive ids into the frame's colours and normals, shading each visible sample
// once. It sorts the samples into batches that share an instance or, better, a triangle.
class TileShader {
 public:
  // `shadow_casters` may be null if no light has shadows.
  TileShader(const View& view, const SceneBvh* shadow_casters)
      : view_(view), casters_(shadow_casters) {}

  // Writes the outputs that the options ask for. Returns how many samples show a primitive.
  int Shade(const Tile& tile, Frame& frame);

  // Writes those samples alone, not premultiplied. Returns how many they are.
  int Shade(const Tile& tile, LightTile& light);

 private:
  // A primitive in the high half, and a place in the tile, row by row, in the low half.
  using Item = uint64_t;

  int Classify(const Tile& tile);
  void ShadeClassified(const Tile& tile);
  void ShadeBlocks(std::span<const Item> blocks);
  void ShadeSamples(std::span<const Item> samples);
  void RunBatch();
  void Select(PrimitiveId primitive, const Tile& tile);

  const View& view_;
  const SceneBvh* const casters_;
  // Where the results go: one of the two.
  Frame* frame_ = nullptr;
  LightTile* light_ = nullptr;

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
