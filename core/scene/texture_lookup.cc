#include "core/scene/texture_lookup.h"

#include "core/math/gamma.h"

namespace frustum {
namespace {

// Where a wrapped coordinate lies, in texels from the image's edge: from 0 to `size`.
double PlaceInTexels(double coordinate, int size, TextureWrap wrap) {
  if (wrap == TextureWrap::kRepeat) return (coordinate - std::floor(coordinate)) * size;
  if (wrap == TextureWrap::kMirror)
    coordinate = 1 - std::abs(coordinate - 2 * std::floor(coordinate / 2) - 1);
  return std::clamp(coordinate * size, 0.5, size - 0.5);
}

}  // namespace

Vector4 LookUpTexture(const TextureMap& map, double u, double v) {
  if (!std::isfinite(u + v)) return {};
  const Texture& texture = *map.texture;
  const Sampler& sampler = map.sampler;
  const double x = PlaceInTexels(u, texture.width(), sampler.wrap_u);
  const double y = PlaceInTexels(v, texture.height(), sampler.wrap_v);
  const std::array<float, 256>& light = sampler.srgb ? LinearOfSrgbLevels() : LinearOfPlainLevels();
  const auto texel = [&](int i, int j) {
    const uint32_t rgba = *texture.Texel(i, j);
    return Vector4{light[rgba & 255], light[rgba >> 8 & 255], light[rgba >> 16 & 255],
                   (rgba >> 24) * (1 / 255.0)};
  };
  if (sampler.filter == TextureFilter::kNearest)
    return texel(static_cast<int>(x), static_cast<int>(y));

  const double from_border_x = x + 0.5;
  const double from_border_y = y + 0.5;
  const int right = static_cast<int>(from_border_x);
  const int above = static_cast<int>(from_border_y);
  const auto mix = [](Vector4 a, Vector4 b, double t) { return a + t * (b - a); };
  return mix(mix(texel(right - 1, above - 1), texel(right, above - 1), from_border_x - right),
             mix(texel(right - 1, above), texel(right, above), from_border_x - right),
             from_border_y - above);
}

}  // namespace frustum
