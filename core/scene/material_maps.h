// The table of a material's maps. Finding their images, merging materials, checking for texture
// coordinates, choosing samplers and making mipmaps are loops over it, so a new map needs only:
//
//   1. a Texture field in Material, in proto/frustum/v1/scene.proto;
//   2. a value of Map and a row of kMaps, here;
//   3. its use in the fast shader, in core/shade/physical_inputs-inl.h;
//   4. its use in the reference's shader, in core/reference/physical_inputs.cc.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

namespace frustum {

enum class Map {
  kColor,
  kOpacity,
  kMetallicRoughness,
  kNormal,
  kOcclusion,
  kEmissive,
  kSpecularGlossiness,
  kSpecular,
  kSpecularColor,
  kClearcoat,
  kClearcoatRoughness,
  kClearcoatNormal,
  kSheenColor,
  kSheenRoughness,
  kTransmission,
  kMetallic,
  kRoughness,
};

struct MapSpec {
  Map map;
  const char* name;  // Of its field in the contract's Material.
  // Whether its texels are colours, and so sRGB in a frame that is. Other maps hold plain numbers.
  bool holds_colors = false;
  // Whether its alpha is the surface's opacity, which filtering must then weigh its colours by.
  bool holds_opacity = false;
  // Whether only a physically based material can have it.
  bool is_physical = true;
};

// In the order of Map, which is also the order in which a request's maps are checked.
inline constexpr auto kMaps = std::to_array<MapSpec>({
    {.map = Map::kColor,
     .name = "texture",
     .holds_colors = true,
     .holds_opacity = true,
     .is_physical = false},
    // No shader reads this one. WithOpacity makes it the colour map's alpha beforehand.
    {.map = Map::kOpacity, .name = "opacity_texture", .is_physical = false},
    {.map = Map::kMetallicRoughness, .name = "metallic_roughness_texture"},
    {.map = Map::kNormal, .name = "normal_texture"},
    {.map = Map::kOcclusion, .name = "occlusion_texture"},
    {.map = Map::kEmissive, .name = "emissive_texture", .holds_colors = true},
    {.map = Map::kSpecularGlossiness, .name = "specular_glossiness_texture", .holds_colors = true},
    {.map = Map::kSpecular, .name = "specular_texture"},
    {.map = Map::kSpecularColor, .name = "specular_color_texture", .holds_colors = true},
    {.map = Map::kClearcoat, .name = "clearcoat_texture"},
    {.map = Map::kClearcoatRoughness, .name = "clearcoat_roughness_texture"},
    {.map = Map::kClearcoatNormal, .name = "clearcoat_normal_texture"},
    {.map = Map::kSheenColor, .name = "sheen_color_texture", .holds_colors = true},
    {.map = Map::kSheenRoughness, .name = "sheen_roughness_texture"},
    {.map = Map::kTransmission, .name = "transmission_texture"},
    {.map = Map::kMetallic, .name = "metallic_texture"},
    {.map = Map::kRoughness, .name = "roughness_texture"},
});

constexpr size_t RowOf(Map map) { return static_cast<size_t>(map); }
constexpr const MapSpec& SpecOf(Map map) { return kMaps[RowOf(map)]; }

static_assert(std::ranges::all_of(kMaps,
                                  [](const MapSpec& spec) { return &SpecOf(spec.map) == &spec; }),
              "rows must be in the order of Map");

// One value for each map.
template <typename T>
struct PerMap {
  T& operator[](Map map) { return values[RowOf(map)]; }
  const T& operator[](Map map) const { return values[RowOf(map)]; }

  std::array<T, kMaps.size()> values;
};

}  // namespace frustum
