#include "core/render/transparency.h"

#include <algorithm>

#include "core/raster/tile_kernels.h"

namespace frustum {

template <class Visit>
void TransparentLayers::ForEachFragment(const Tile& opaque, DepthPeeler& peeler, TileShader& shader,
                                        TileWork& work, const Visit& visit) {
  const bool has_glass = shader.view().scene.HasTransmission();
  stack_.Start(opaque, peeler.has_depth_test());
  layer_.Start(opaque.pixels, opaque.drawable);
  layer_.rays = opaque.rays;
  layer_.primitive.fill(kNoPrimitive);
  while (peeler.Peel(opaque, stack_, work)) {
    for (uint32_t layer = 0;; ++layer) {
      const std::span<const uint16_t> samples = stack_.SamplesIn(layer);
      if (samples.empty()) break;
      for (const int sample : samples) layer_.primitive[sample] = stack_.PrimitiveAt(sample, layer);
      for (int c = 0; has_glass && c < 3; ++c) {
        for (const int sample : samples) passing_.planes[c][Tile::PlaceOf(sample)] = 0;
      }
      shader.Shade(layer_, shaded_, has_glass ? &passing_ : nullptr);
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
  const bool has_glass = shader.view().scene.HasTransmission();
  in_front_.Fill({});
  hidden_.Fill({});
  ForEachFragment(opaque, peeler, shader, work, [&](int sample, int place, uint32_t /*layer*/) {
    const float alpha = shaded_.planes[3][place];
    if (hidden_.planes[3][place] == 0 && alpha > 0 &&
        (opaque.blank || opaque.primitive[sample] == kNoPrimitive))
      ++work.stats.samples_covered;
    float least_hidden = 1;
    for (int c = 0; c < 3; ++c) {
      float& hidden = hidden_.planes[c][place];
      const float contribution = (1 - hidden) * alpha;
      in_front_.planes[c][place] += contribution * shaded_.planes[c][place];
      hidden += has_glass ? contribution * (1 - passing_.planes[c][place]) : contribution;
      least_hidden = std::min(least_hidden, hidden);
    }
    hidden_.planes[3][place] += alpha;
    if (least_hidden > kAsGoodAsOpaque) stack_.Close(sample);
  });
  // A clamped colour cannot be brighter than its alpha once it is premultiplied.
  const float most_for_brightness = shader.IsUnclamped() ? 0 : 1;
  for (int i = 0; i < Tile::kSamples; ++i) {
    // One alpha cannot hold a tint. It is that of the channel that is hidden most, or is brightest.
    float alpha = 0;
    for (int c = 0; c < 3; ++c)
      alpha = std::max(
          {alpha, hidden_.planes[c][i], std::min(in_front_.planes[c][i], most_for_brightness)});
    const float clear = 1 - light.planes[3][i];
    for (int c = 0; c < 3; ++c) {
      // Where nothing is behind, the channels that pass more freely are taken to pass white.
      const float tint = clear * (alpha - hidden_.planes[c][i]);
      light.planes[c][i] =
          in_front_.planes[c][i] + (1 - hidden_.planes[c][i]) * light.planes[c][i] + tint;
    }
    light.planes[3][i] = alpha + (1 - alpha) * light.planes[3][i];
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
