// From the light of each pixel's samples to its colour.
#pragma once

#include <span>

#include "core/pipeline/frame.h"
#include "core/shade/light_tile.h"

namespace frustum {

void AddSamples(const LightTile& samples, LightTile& sum);

struct SumFormat {
  int samples;  // In each pixel's sum.
  bool srgb;
  // The sum of a pixel that shows only the background, and what such a pixel becomes. A transparent
  // background's colour cannot be told from its sum.
  std::array<float, 4> background_sum;
  Rgba8 background;
};

// Takes sums with premultiplied alpha. Gives their means with straight alpha, at the levels that
// SrgbLevel or PlainLevel give.
void PackMeans(const LightTile& sum, const SumFormat& format, std::span<Rgba8, Tile::kSamples> out);

// Takes sums of so many samples with premultiplied alpha, and writes their means with straight
// alpha as the frame's float colours. Where alpha is 0, that is the colour `clear`.
void WriteFloatMeans(const LightTile& sum, int samples, const Float3& clear,
                     const PixelRect& pixels, Frame& frame);

}  // namespace frustum
