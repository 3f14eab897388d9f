#pragma once

#include <memory>

#include "core/math/vector.h"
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

struct Material {
  Vector3 color = {1, 1, 1};
  Vector3 specular;
  double shininess = 32;
  std::shared_ptr<const Texture> texture;  // May be null.
  Sampler sampler;
  bool unlit = false;
  bool srgb_vertex_colors = false;

  // Only filled faces may be other than opaque.
  AlphaMode alpha_mode = AlphaMode::kOpaque;
  float alpha = 1, alpha_cutoff = 0.5;

  bool IsOpaque() const { return alpha_mode == AlphaMode::kOpaque; }

  // How much of what is behind a point it hides. Requires a material that is not opaque.
  float Opacity(float texel_alpha) const {
    const float product = alpha * texel_alpha;
    if (alpha_mode == AlphaMode::kBlend) return product;
    return product >= alpha_cutoff ? 1 : 0;
  }
};

}  // namespace frustum
