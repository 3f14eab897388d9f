#include "core/scene/derived_textures.h"

#include "core/math/gamma.h"
#include "system/precondition.h"

namespace frustum {
namespace {

// The texels of one level that a texel of the next covers along one axis: two, or parts of three.
struct Footprint {
  Footprint(int i, int from_size, int to_size) : first(2 * i) {
    if (from_size == 1) {
      weights = {1, 0, 0};
    } else if (from_size % 2 == 1) {
      weights = {static_cast<float>(to_size - i), static_cast<float>(to_size),
                 static_cast<float>(i + 1)};
    }
  }

  int first;
  std::array<float, 3> weights = {1, 1, 0};
};

uint32_t MeanTexel(const Texture& texture, int level, const Footprint& xs, const Footprint& ys,
                   bool srgb, bool weighs_by_alpha) {
  const std::array<float, 256>& value_of = srgb ? LinearOfSrgbLevels() : LinearOfPlainLevels();
  std::array<float, 3> color{};
  float color_weight = 0;
  float alpha = 0;
  float area = 0;
  for (int j = 0; j < 3 && ys.weights[j] != 0; ++j) {
    const uint32_t* row = texture.Texel(xs.first, ys.first + j, level);
    for (int i = 0; i < 3 && xs.weights[i] != 0; ++i) {
      const float overlap = xs.weights[i] * ys.weights[j];
      const float opacity = static_cast<float>(row[i] >> 24) / 255;
      // The colour of a texel that does not show must not seep into those that do.
      const float weight = weighs_by_alpha ? overlap * (opacity + 1e-6F) : overlap;
      for (int c = 0; c < 3; ++c) color[c] += weight * value_of[row[i] >> 8 * c & 255];
      color_weight += weight;
      alpha += overlap * opacity;
      area += overlap;
    }
  }
  uint32_t texel = PlainLevel(alpha / area) << 24;
  for (int c = 0; c < 3; ++c)
    texel |= (srgb ? SrgbLevel : PlainLevel)(color[c] / color_weight) << 8 * c;
  return texel;
}

// The mean of each channel's levels, with halves rounded up. Two channels are summed at a time.
uint32_t MeanOfLevels(const std::array<uint32_t, 4>& texels) {
  constexpr uint32_t kEveryOther = 0x00FF'00FF;
  const auto mean = [&](int shift) {
    uint32_t sums = 0x0002'0002;
    for (const uint32_t texel : texels) sums += texel >> shift & kEveryOther;
    return (sums >> 2 & kEveryOther) << shift;
  };
  return mean(0) | mean(8);
}

uint32_t MeanOfLight(const std::array<uint32_t, 4>& texels,
                     const std::array<float, 256>& light_of) {
  // The even parts of a map need no decoding.
  if (texels[0] == texels[1] && texels[0] == texels[2] && texels[0] == texels[3]) return texels[0];
  uint32_t mean = MeanOfLevels(texels) & 0xFF00'0000;
  for (const int shift : {0, 8, 16}) {
    const auto light = [&](int i) { return light_of[texels[i] >> shift & 255]; };
    mean |= SrgbLevel((light(0) + light(1) + light(2) + light(3)) / 4) << shift;
  }
  return mean;
}

// The usual case of MeanTexel, for a whole level: the last one has even sides, and its texels all
// weigh the same.
void AddHalvedLevel(bool srgb, Texture& pyramid) {
  const auto last = static_cast<int>(pyramid.levels().size()) - 1;
  const Texture::Level from = pyramid.levels()[last];
  const auto four = [corner = pyramid.Texel(0, 0, last), stride = ptrdiff_t{from.width} + 2](
                        ptrdiff_t x, ptrdiff_t y) {
    const uint32_t* first = corner + 2 * (y * stride + x);
    return std::array{first[0], first[1], first[stride], first[stride + 1]};
  };
  const std::array<float, 256>& light_of = LinearOfSrgbLevels();
  pyramid.AddLevel(from.width / 2, from.height / 2, [&](int x, int y) {
    return srgb ? MeanOfLight(four(x, y), light_of) : MeanOfLevels(four(x, y));
  });
}

}  // namespace

Texture WithMipmaps(const Material& material, Map map, std::string name) {
  FRUSTUM_REQUIRE(material.Has(map));
  const Texture& base = *material.maps[map].texture;
  const bool srgb = material.maps[map].sampler.srgb;
  const bool weighs_by_alpha = material.WeighsByAlpha(map);
  size_t texels = 0;
  for (int w = base.width(), h = base.height(); w + h > 0; w /= 2, h /= 2)
    texels += static_cast<size_t>(std::max(w, 1) + 2) * (std::max(h, 1) + 2);
  // With room for all its levels, its texels never move.
  Texture pyramid(std::move(name), texels);
  pyramid.AddLevel(base.width(), base.height(),
                   [corner = base.Texel(0, 0), stride = ptrdiff_t{base.stride()}](int x, int y) {
                     return corner[y * stride + x];
                   });
  for (int level = 0;; ++level) {
    const Texture::Level from = pyramid.levels()[level];
    if (from.width == 1 && from.height == 1) return pyramid;
    if (from.width % 2 == 0 && from.height % 2 == 0 && !(weighs_by_alpha && base.has_alpha())) {
      AddHalvedLevel(srgb, pyramid);
      continue;
    }
    const int width = std::max(from.width / 2, 1);
    const int height = std::max(from.height / 2, 1);
    pyramid.AddLevel(width, height, [&](int x, int y) {
      return MeanTexel(pyramid, level, {x, from.width, width}, {y, from.height, height}, srgb,
                       weighs_by_alpha);
    });
  }
}

Texture WithOpacity(const Texture* colors, const Texture& opacity, std::string name) {
  const Texture& sized = colors != nullptr ? *colors : opacity;
  Texture merged(std::move(name), 0);
  merged.AddLevel(sized.width(), sized.height(), [&](int x, int y) {
    const uint32_t mask = *opacity.Texel((2 * x + 1) * opacity.width() / (2 * sized.width()),
                                         (2 * y + 1) * opacity.height() / (2 * sized.height()));
    const uint32_t rgb = (colors != nullptr ? *colors->Texel(x, y) : ~uint32_t{0}) & 0xFF'FFFF;
    return rgb | (opacity.has_alpha() ? mask >> 24 : mask) << 24;
  });
  return merged;
}

}  // namespace frustum
