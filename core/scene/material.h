#pragma once

#include <memory>

#include "core/math/vector.h"
#include "core/scene/material_maps.h"
#include "core/scene/texture.h"

namespace frustum {

enum class TextureFilter { kBilinear, kNearest, kMipmap };
enum class TextureWrap { kRepeat, kClamp, kMirror };
enum class AlphaMode { kOpaque, kCutout, kBlend };

// How a texture is read.
struct Sampler {
  TextureFilter filter = TextureFilter::kBilinear;
  TextureWrap wrap_u = TextureWrap::kRepeat, wrap_v = TextureWrap::kRepeat;
  bool srgb = false;  // Texels are decoded before they are filtered.

  friend bool operator==(const Sampler&, const Sampler&) = default;
};

// An image on a surface, and how it is read.
struct TextureMap {
  std::shared_ptr<const Texture> texture;  // Null if the material lacks this map.
  Sampler sampler;
};

struct Material {
  Vector3 color = {1, 1, 1};
  Vector3 specular;
  double shininess = 32;
  PerMap<TextureMap> maps;
  bool unlit = false;
  bool srgb_vertex_colors = false;

  // Only filled faces may be other than opaque.
  AlphaMode alpha_mode = AlphaMode::kOpaque;
  float alpha = 1, alpha_cutoff = 0.5;

  bool IsOpaque() const { return alpha_mode == AlphaMode::kOpaque; }
  bool Has(Map map) const { return maps[map].texture != nullptr; }
  bool HasAnyMap() const {
    return std::ranges::any_of(kMaps, [&](const MapSpec& spec) { return Has(spec.map); });
  }

  // Whether filtering the map must keep the colours of texels that do not show out of the rest.
  bool WeighsByAlpha(Map map) const { return SpecOf(map).holds_opacity && !IsOpaque(); }

  // How much of what is behind a point the surface hides, unless IsOpaque().
  float Opacity(float texel_alpha) const {
    const float product = alpha * texel_alpha;
    if (alpha_mode == AlphaMode::kBlend) return product;
    return product >= alpha_cutoff ? 1 : 0;
  }
};

}  // namespace frustum
