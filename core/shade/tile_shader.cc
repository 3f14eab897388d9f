#include "core/shade/tile_shader.h"

#include <algorithm>
#include <cwchar>

namespace frustum {
namespace {

// The C library does this with the processor's widest stores.
void FillWide(Rgba8 color, ColorTile& colors) {
  static_assert(sizeof(wchar_t) == sizeof(Rgba8));
  std::wmemset(reinterpret_cast<wchar_t*>(colors.data()), static_cast<wchar_t>(color),
               colors.size());
}

void Paint(const SampleGroup& group, Rgba8 color, const ShadeTarget target) {
  for (const int32_t place : std::span(group.list.place).first(group.list.count)) {
    Rgba8* pixel = target.colors + place;
    *pixel = color;
    for (int row = 0; group.blocks && row < Tile::kBlockSide; ++row)
      std::fill_n(pixel + row * Tile::kSide, Tile::kBlockSide, color);
  }
}

}  // namespace

int TileShader::Shade(const Tile& tile, Frame& frame) {
  const int covered = ListBlocks(tile, listed_, mixed_);
  const Outputs& outputs = view_.options.outputs;
  if (!outputs.color && !outputs.normals) return covered;
  if (static_cast<size_t>(covered) < tile.pixels.Area()) {
    if (outputs.color)
      FillWide(PackColor(view_.scene.background, view_.scene.background_alpha), colors_);
    if (outputs.normals) normals_.fill({});
  }
  ShadeListed(tile, {.colors = outputs.color ? colors_.data() : nullptr,
                     .normals = outputs.normals ? normals_.data() : nullptr});
  if (outputs.color) ResolveColors(tile, colors_, frame);
  if (outputs.normals) ResolveNormals(tile, normals_, frame);
  return covered;
}

int TileShader::Shade(const Tile& tile, LightTile& light) {
  const int covered = ListBlocks(tile, listed_, mixed_);
  ShadeListed(tile, {.light = &light});
  return covered;
}

void TileShader::ShadeListed(const Tile& tile, const ShadeTarget& target) {
  ShadeInGroups(tile, /*blocks=*/true, target);
  while (mixed_.count > 0) {
    ListSamples(tile, mixed_, listed_);
    ShadeInGroups(tile, /*blocks=*/false, target);
  }
}

void TileShader::ShadeInGroups(const Tile& tile, bool blocks, const ShadeTarget& target) {
  while (listed_.count > 0) {
    const PrimitiveId primitive = listed_.primitive[0];
    const Surface& surface = SurfaceOf(primitive);
    const Instance& instance = *surface.instance;
    TakeGroup(blocks ? primitive : instance.first_primitive,
              blocks ? primitive + 1 : instance.EndPrimitive(), listed_, group_);
    if (instance.HasOneColorUnder(view_.options.shading) && target.colors != nullptr &&
        target.normals == nullptr) {
      Paint({tile, group_, blocks}, PackColor(instance.material.color), target);
    } else {
      ShadeGroup(surface, {tile, group_, blocks}, target);
    }
  }
}

const Surface& TileShader::SurfaceOf(PrimitiveId primitive) {
  if (last_surface_ != nullptr && last_surface_->instance->Has(primitive)) return *last_surface_;
  const Instance& instance = view_.scene.InstanceOf(primitive);
  std::optional<Surface>& surface =
      surfaces_[(&instance - view_.scene.instances().data()) % surfaces_.size()];
  if (!surface || surface->instance != &instance) surface.emplace(view_, instance, casters_);
  return *(last_surface_ = &*surface);
}

}  // namespace frustum
