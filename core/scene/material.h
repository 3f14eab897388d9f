#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/math/vector.h"
#include "core/scene/material_maps.h"
#include "core/scene/physical_material.h"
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

// Where an image lies on a mesh.
struct UvMapping {
  // The image's (u, v, 0) at the mesh's.
  Vector3 Apply(Vector3 uv) const {
    const auto [a, b, c, d, e, f] = transform;
    return {a * uv.x + b * uv.y + c, d * uv.x + e * uv.y + f};
  }

  int set = 0;  // 0 for the mesh's first texture coordinates, and 1 for its second.
  std::array<float, 6> transform = {1, 0, 0, 0, 1, 0};

  friend bool operator==(const UvMapping&, const UvMapping&) = default;
};

// An image on a surface, and how it is read.
struct TextureMap {
  std::shared_ptr<const Texture> texture;  // Null if the material lacks this map.
  Sampler sampler;
  UvMapping mapping;
};

// A material's maps. Most materials have few or none, so those after the last take no room.
class TextureMaps {
 public:
  TextureMap& operator[](Map map) {
    maps_.resize(std::max(maps_.size(), RowOf(map) + 1));
    return maps_[RowOf(map)];
  }
  const TextureMap& operator[](Map map) const {
    static const TextureMap kNone;
    return Has(map) ? maps_[RowOf(map)] : kNone;
  }
  bool Has(Map map) const { return RowOf(map) < maps_.size() && maps_[RowOf(map)].texture; }
  std::span<const TextureMap> all() const { return maps_; }

 private:
  std::vector<TextureMap> maps_;
};

struct Material {
  Vector3 color = {1, 1, 1};
  Vector3 specular;
  double shininess = 32;
  TextureMaps maps;
  bool unlit = false;
  bool srgb_vertex_colors = false;
  // The share of ambient light that it reflects, if not its albedo.
  std::optional<Vector3> ambient;
  // If not as the frame's options say.
  std::optional<Interpolation> interpolation;
  std::optional<Cull> cull;
  // If set, it takes the place of `specular`, `shininess` and `ambient`.
  std::shared_ptr<const PhysicalMaterial> physical;

  // Only filled faces may be other than opaque.
  AlphaMode alpha_mode = AlphaMode::kOpaque;
  float alpha = 1, alpha_cutoff = 0.5;

  bool UsesAlpha() const { return alpha_mode != AlphaMode::kOpaque; }
  bool Transmits() const { return physical && physical->transmission > 0; }
  bool IsOpaque() const { return !UsesAlpha() && !Transmits(); }
  bool Has(Map map) const { return maps.Has(map); }
  bool HasAnyMap() const {
    return std::ranges::any_of(maps.all(),
                               [](const TextureMap& map) { return map.texture != nullptr; });
  }

  // Whether filtering the map must keep the colours of texels that do not show out of the rest.
  bool WeighsByAlpha(Map map) const { return SpecOf(map).holds_opacity && UsesAlpha(); }

  // How much of what is behind a point the surface covers. `local_alpha` is the
  // product of the point's vertex alpha and texel alpha.
  float Opacity(float local_alpha) const {
    if (!UsesAlpha()) return 1;
    const float product = alpha * local_alpha;
    if (alpha_mode == AlphaMode::kBlend) return product;
    return product >= alpha_cutoff ? 1 : 0;
  }
};

}  // namespace frustum
