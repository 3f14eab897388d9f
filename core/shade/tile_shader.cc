#include "core/shade/tile_shader.h"

#include <algorithm>
#include <cwchar>

#include "core/shade/resolve.h"

namespace frustum {
namespace {

// The C library's wmemset fills with the processor's widest stores.
void FillWide(uint32_t word, std::span<uint32_t> words) {
  static_assert(sizeof(wchar_t) == sizeof(uint32_t));
  std::wmemset(reinterpret_cast<wchar_t*>(words.data()), static_cast<wchar_t>(word), words.size());
}

void FillGroup(const SampleGroup& group, Rgba8 color, Rgba8* tile) {
  for (const int32_t place : std::span(group.list.place).first(group.list.count)) {
    Rgba8* pixel = tile + place;
    *pixel = color;
    for (int row = 0; group.blocks && row < Tile::kBlockSide; ++row)
      std::fill_n(pixel + row * Tile::kSide, Tile::kBlockSide, color);
  }
}

}  // namespace

int TileShader::Shade(const Tile& tile, Frame& frame) {
  const int covered = ListBlocks(tile, listed_, mixed_);
  const OutputSet outputs = view_.options.outputs & kShadedOutputs;
  if (outputs.Empty()) return covered;

  ShadeTarget target;
  std::span<uint32_t> free(words_);
  outputs.ForEach([&](const OutputSpec& spec) {
    const std::span<uint32_t> words = free.first(spec.WordsPerPixel() * Tile::kSamples);
    free = free.subspan(words.size());
    target.tiles[RowOf(spec.output)] = words.data();
    if (static_cast<size_t>(covered) < tile.pixels.Area())
      FillWide(EmptyWord(spec, view_.scene), words);
  });
  ShadeListed(tile, target);
  outputs.ForEach([&](const OutputSpec& spec) {
    ResolveShaded(spec, tile, static_cast<const uint32_t*>(target.tiles[RowOf(spec.output)]),
                  frame);
  });
  return covered;
}

int TileShader::Shade(const Tile& tile, LightTile& light, LightTile* passing) {
  const int covered = ListBlocks(tile, listed_, mixed_);
  ShadeListed(tile, {.light = &light, .passing = passing, .unclamped = IsUnclamped()});
  return covered;
}

void TileShader::ShadeSamples(const Tile& tile, SampleList& samples, LightTile& light) {
  ShadeInGroups(tile, samples, /*blocks=*/false, {.light = &light, .unclamped = IsUnclamped()});
}

void TileShader::ShadeListed(const Tile& tile, const ShadeTarget& target) {
  ShadeInGroups(tile, listed_, /*blocks=*/true, target);
  while (mixed_.count > 0) {
    ListSamples(tile, mixed_, listed_);
    ShadeInGroups(tile, listed_, /*blocks=*/false, target);
  }
}

void TileShader::ShadeInGroups(const Tile& tile, SampleList& list, bool blocks,
                               const ShadeTarget& target) {
  Rgba8* const colors = target.TileOf<Output::kColor>();
  const bool only_colors =
      colors != nullptr && (view_.options.outputs & kShadedOutputs).Without(Output::kColor).Empty();
  while (list.count > 0) {
    const PrimitiveId primitive = list.primitive[0];
    const Surface& surface = SurfaceOf(primitive);
    const Instance& instance = *surface.instance;
    const PrimitiveId first = blocks ? primitive : instance.first_primitive;
    const PrimitiveId end = blocks ? primitive + 1 : instance.EndPrimitive();
    const bool is_last = AreAllIn(first, end, list);
    if (!is_last) TakeGroup(first, end, list, group_);
    const SampleGroup group = {tile, is_last ? list : group_, blocks};
    if (only_colors && instance.HasOneColorUnder(view_.options.shading)) {
      FillGroup(group, PackColor(instance.material.color), colors);
    } else {
      ShadeGroup(surface, group, target);
    }
    if (is_last) list.count = 0;
  }
}

const Surface& TileShader::SurfaceOf(PrimitiveId primitive) {
  if (last_surface_ != nullptr && last_surface_->instance->Has(primitive)) return *last_surface_;
  const Instance& instance = view_.scene.InstanceOf(primitive);
  std::unique_ptr<Surface>& surface =
      surfaces_[(&instance - view_.scene.instances().data()) % surfaces_.size()];
  if (!surface) surface = std::make_unique<Surface>(view_, instance, casters_);
  if (surface->instance != &instance) *surface = Surface(view_, instance, casters_);
  return *(last_surface_ = surface.get());
}

}  // namespace frustum
