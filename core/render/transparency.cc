#include "core/render/transparency.h"

#include "core/raster/tile_kernels.h"

namespace frustum {

template <class Visit>
void TransparentLayers::ForEachFragment(const Tile& opaque, DepthPeeler& peeler, TileShader& shader,
                                        TileWork& work, const Visit& visit) {
  stack_.Start(opaque, peeler.has_depth_test());
  layer_.Start(opaque.pixels, opaque.drawable);
  layer_.primitive.fill(kNoPrimitive);
  while (peeler.Peel(opaque, stack_, work)) {
    for (uint32_t layer = 0;; ++layer) {
      const std::span<const uint16_t> samples = stack_.SamplesIn(layer);
      if (samples.empty()) break;
      for (const int sample : samples) layer_.primitive[sample] = stack_.PrimitiveAt(sample, layer);
      shader.Shade(layer_, shaded_);
      for (const int sample : samples) {
        layer_.primitive[sample] = kNoPrimitive;
        visit(sample, Tile::PlaceOf(sample), layer);
      }
    }
  }
}

void TransparentLayers::Blend(const Tile& opaque, DepthPeeler& peeler, TileShader& shader,
                              TileWork& work, LightTile& light) {
  // Behind this much opacity, even white cannot move a black pixel by half a level of sRGB.
  constexpr float kAsGoodAsOpaque = 1 - 0x1p-13F;
  in_front_.Fill({});
  LightTile::Plane& hidden = in_front_.planes[3];
  ForEachFragment(opaque, peeler, shader, work, [&](int sample, int place, uint32_t /*layer*/) {
    const float contribution = (1 - hidden[place]) * shaded_.planes[3][place];
    if (hidden[place] == 0 && contribution > 0 &&
        (opaque.blank || opaque.primitive[sample] == kNoPrimitive))
      ++work.stats.samples_covered;
    for (int c = 0; c < 3; ++c)
      in_front_.planes[c][place] += contribution * shaded_.planes[c][place];
    if ((hidden[place] += contribution) > kAsGoodAsOpaque) stack_.Close(sample);
  });
  for (int c = 0; c < 4; ++c) {
    for (int i = 0; i < Tile::kSamples; ++i)
      light.planes[c][i] = in_front_.planes[c][i] + (1 - hidden[i]) * light.planes[c][i];
  }
}

void TransparentLayers::KeepNearest(Tile& tile, DepthPeeler& peeler, TileShader& shader,
                                    TileWork& work) {
  OpenTile(tile);
  ForEachFragment(tile, peeler, shader, work, [&](int sample, int place, uint32_t layer) {
    if (shaded_.planes[3][place] == 0) return;
    tile.depth[sample] = stack_.DepthAt(sample, layer);
    tile.primitive[sample] = stack_.PrimitiveAt(sample, layer);
    stack_.Close(sample);
  });
}

}  // namespace frustum
