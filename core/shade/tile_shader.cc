#include "core/shade/tile_shader.h"
#include "core/raster/stroke.h"

#include <algorithm>
#include <cstring>

namespace frustum {
namespace {

PrimitiveId PrimitiveOf(uint64_t item) { return static_cast<PrimitiveId>(item >> 32); }
int PlaceOf(uint64_t item) { return static_cast<int>(item & 0xFFFF'FFFF); }

// From the first sample of a block to its i-th, in a tile stored row by row.
constexpr int OffsetInBlock(int i) {
  return i / Tile::kBlockSide * Tile::kSide + i % Tile::kBlockSide;
}

// Calls `shade` with each group of items. `group_of` gives the first and the end of the primitives
// that go together with the one it is given.
template <class GroupOf, class Shade>
void ForEachGroup(std::span<uint64_t> items, const GroupOf& group_of, const Shade& shade) {
  // Most tiles have few groups, and picking those out is faster than a sort.
  constexpr int kGroupsBeforeSorting = 8;
  for (int group = 0; !items.empty(); ++group) {
    if (group == kGroupsBeforeSorting) std::ranges::sort(items);
    const std::pair<PrimitiveId, PrimitiveId> range = group_of(PrimitiveOf(items[0]));
    const auto belongs = [&](uint64_t item) {
      return PrimitiveOf(item) - range.first < range.second - range.first;
    };
    const auto end = group < kGroupsBeforeSorting
                         ? std::partition(items.begin(), items.end(), belongs)
                         : std::find_if_not(items.begin(), items.end(), belongs);
    const size_t count = end - items.begin();
    shade(items.first(count));
    items = items.subspan(count);
  }
}

}  // namespace

int TileShader::Shade(const Tile& tile, Frame& frame) {
  const PixelRect& pixels = tile.pixels;
  const int covered = Classify(tile);
  const Outputs& outputs = view_.options.outputs;
  if (!outputs.color && !outputs.normals) return covered;

  if (covered < Tile::kSamples) {
    colors_.fill(PackColor(view_.scene.background, view_.scene.background_alpha));
    for (int y = pixels.top; outputs.normals && y < pixels.bottom; ++y) {
      std::fill_n(&frame.normals.pixels()[frame.IndexOf(pixels.left, y)], pixels.Width(), Float3{});
    }
  }
  frame_ = &frame;
  light_ = nullptr;
  batch_.wants_color = outputs.color ? SampleBatch::Color::kPacked : SampleBatch::Color::kNone;
  batch_.wants_normals = outputs.normals;
  ShadeClassified(tile);
  for (int y = 0; outputs.color && y < pixels.Height(); ++y) {
    std::copy_n(&colors_[static_cast<size_t>(y) * Tile::kSide], pixels.Width(),
                &frame.color.pixels()[frame.IndexOf(pixels.left, pixels.top + y)]);
  }
  return covered;
}

int TileShader::Shade(const Tile& tile, LightTile& light) {
  light_ = &light;
  batch_.wants_color = SampleBatch::Color::kLight;
  batch_.wants_normals = false;
  const int covered = Classify(tile);
  ShadeClassified(tile);
  return covered;
}

void TileShader::ShadeClassified(const Tile& tile) {
  batch_.tile_left = tile.left;
  batch_.tile_top = tile.top;
  ForEachGroup(
      std::span(blocks_).first(block_count_),
      [&](PrimitiveId primitive) {
        Select(primitive, tile);
        return std::pair(primitive, primitive + 1);
      },
      [&](std::span<const Item> blocks) { ShadeBlocks(blocks); });
  ForEachGroup(
      std::span(samples_).first(sample_count_),
      [&](PrimitiveId primitive) {
        Select(primitive, tile);
        return std::pair(surface_->instance->first_primitive, surface_->instance->EndPrimitive());
      },
      [&](std::span<const Item> samples) { ShadeSamples(samples); });
}

int TileShader::Classify(const Tile& tile) {
  int blocks = 0;
  int samples = 0;
  for (int y = 0; y < Tile::kSide; y += Tile::kBlockSide) {
    for (int x = 0; x < Tile::kSide; x += Tile::kBlockSide) {
      const PrimitiveId* ids = &tile.primitive[Tile::BlockIndex(x, y)];
      const int place = y * Tile::kSide + x;
      PrimitiveId differences = 0;
      for (int i = 0; i < Tile::kBlockSamples; ++i) differences |= ids[i] ^ ids[0];
      if (differences == 0) {
        if (ids[0] != kNoPrimitive) blocks_[blocks++] = Item{ids[0]} << 32 | place;
        continue;
      }
      for (int i = 0; i < Tile::kBlockSamples; ++i) {
        samples_[samples] = Item{ids[i]} << 32 | (place + OffsetInBlock(i));
        samples += ids[i] != kNoPrimitive ? 1 : 0;
      }
    }
  }
  block_count_ = blocks;
  sample_count_ = samples;
  return blocks * Tile::kBlockSamples + samples;
}

void TileShader::Select(PrimitiveId primitive, const Tile& tile) {
  const bool same = surface_ && surface_->instance->Has(primitive);
  const Instance& instance = same ? *surface_->instance : view_.scene.InstanceOf(primitive);
  batch_.stroke_weights = IsStroked(instance, view_.options) ? tile.stroke_weights.data() : nullptr;
  if (same) return;
  surface_.emplace(view_, instance, casters_);
  const bool plain = surface_->shading == Shading::kUnlit && !view_.options.outputs.normals &&
                     !instance.material.texture && instance.mesh->colors().empty();
  plain_color_ = plain ? std::optional(PackColor(instance.material.color)) : std::nullopt;
}

void TileShader::ShadeBlocks(std::span<const Item> blocks) {
  constexpr size_t kBlocksPerBatch = SampleBatch::kCapacity / Tile::kBlockSamples;
  // A shadow differs from sample to sample, whatever the shading.
  batch_.one_triangle = surface_->casters == nullptr;
  std::fill_n(batch_.triangle.begin(), batch_.one_triangle ? 1 : SampleBatch::kCapacity,
              PrimitiveOf(blocks[0]) - surface_->instance->first_primitive);
  for (size_t first = 0; first < blocks.size(); first += kBlocksPerBatch) {
    const auto some = blocks.subspan(first, std::min(kBlocksPerBatch, blocks.size() - first));
    int32_t* place = batch_.place.data();
    for (const Item block : some) {
      for (int i = 0; i < Tile::kBlockSamples; ++i) *place++ = PlaceOf(block) + OffsetInBlock(i);
    }
    batch_.count = static_cast<int>(some.size()) * Tile::kBlockSamples;
    RunBatch();
    if (light_ != nullptr) continue;
    const Rgba8* color = batch_.color.data();
    for (const Item block : some) {
      for (int row = 0; row < Tile::kBlockSide; ++row, color += Tile::kBlockSide) {
        std::memcpy(&colors_[PlaceOf(block) + row * Tile::kSide], color,
                    Tile::kBlockSide * sizeof(Rgba8));
      }
    }
  }
}

void TileShader::ShadeSamples(std::span<const Item> samples) {
  const PrimitiveId first_primitive = surface_->instance->first_primitive;
  batch_.one_triangle = false;
  for (size_t first = 0; first < samples.size(); first += SampleBatch::kCapacity) {
    const int count =
        static_cast<int>(std::min<size_t>(SampleBatch::kCapacity, samples.size() - first));
    for (int i = 0; i < count; ++i) {
      batch_.place[i] = PlaceOf(samples[first + i]);
      batch_.triangle[i] = PrimitiveOf(samples[first + i]) - first_primitive;
    }
    batch_.count = count;
    RunBatch();
    for (int i = 0; light_ == nullptr && i < count; ++i) colors_[batch_.place[i]] = batch_.color[i];
  }
}

void TileShader::RunBatch() {
  if (plain_color_ && light_ == nullptr) {
    batch_.color.fill(*plain_color_);
    return;
  }
  if (view_.stop.stop_requested()) return;
  ShadeBatch(*surface_, batch_);
  for (int i = 0; batch_.wants_normals && i < batch_.count; ++i) {
    const size_t index = frame_->IndexOf(batch_.tile_left + batch_.place[i] % Tile::kSide,
                                         batch_.tile_top + batch_.place[i] / Tile::kSide);
    frame_->normals.pixels()[index] = {batch_.normal[0][i], batch_.normal[1][i],
                                       batch_.normal[2][i]};
  }
  for (int i = 0; light_ != nullptr && i < batch_.count; ++i) {
    for (int c = 0; c < 4; ++c) light_->planes[c][batch_.place[i]] = batch_.light[c][i];
  }
}

}  // namespace frustum
