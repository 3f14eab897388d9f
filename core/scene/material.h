#pragma once

#include <memory>
#include <optional>

#include "core/math/vector.h"
#include "core/scene/material_maps.h"
#include "core/scene/shading.h"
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
  // The share of ambient light that it reflects, if not its albedo.
  std::optional<Vector3> ambient;
  // If not as the frame's options say.
  std::optional<Interpolation> interpolation;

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

  // How much of what is behind a point the surface hides, unless IsOpaque(). `local_alpha` is the
  // product of the point's vertex alpha and texel alpha.
  float Opacity(float local_alpha) const {
    const float product = alpha * local_alpha;
    if (alpha_mode == AlphaMode::kBlend) return product;
    return product >= alpha_cutoff ? 1 : 0;
  }
};

}  // namespace frustum
