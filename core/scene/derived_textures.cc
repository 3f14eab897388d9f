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

}  // namespace

Texture WithMipmaps(const Material& material, Map map, std::string name) {
  FRUSTUM_REQUIRE(material.Has(map));
  const Texture& base = *material.maps[map].texture;
  const bool srgb = material.maps[map].sampler.srgb;
  const bool weighs_by_alpha = material.WeighsByAlpha(map);
  size_t texels = 0;
  for (int w = base.width(), h = base.height(); w + h > 0; w /= 2, h /= 2)
    texels += static_cast<size_t>(std::max(w, 1) + 2) * (std::max(h, 1) + 2);
  Texture pyramid(std::move(name), texels);
  pyramid.AddLevel(base.width(), base.height(), [&](int x, int y) { return *base.Texel(x, y); });
  for (int level = 0;; ++level) {
    const Texture::Level from = pyramid.levels()[level];
    if (from.width == 1 && from.height == 1) return pyramid;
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
