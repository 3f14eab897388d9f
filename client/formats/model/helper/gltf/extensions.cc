#include "client/formats/model/helper/gltf/extensions.h"

#include <algorithm>

namespace frustum::client::gltf {
namespace {

// Where a part of one is not drawn, the code that reads it says so.
constexpr auto kRead = std::to_array<std::string_view>(
    {"EXT_mesh_gpu_instancing",    "EXT_meshopt_compression",
     "EXT_texture_webp",           "KHR_animation_pointer",
     "KHR_draco_mesh_compression", "KHR_lights_punctual",
     "KHR_materials_clearcoat",    "KHR_materials_emissive_strength",
     "KHR_materials_ior",          "KHR_materials_pbrSpecularGlossiness",
     "KHR_materials_sheen",        "KHR_materials_specular",
     "KHR_materials_transmission", "KHR_materials_unlit",
     "KHR_materials_variants",     "KHR_materials_volume",
     "KHR_mesh_quantization",      "KHR_meshopt_compression",
     "KHR_node_visibility",        "KHR_texture_transform"});

// Other encodings of a texture's image. Only a texture with no fallback loses anything.
constexpr auto kOtherImages = std::to_array<std::string_view>(
    {"EXT_texture_astc", "EXT_texture_avif", "KHR_texture_basisu", "MSFT_texture_dds"});

// Metadata, and coarser levels of detail.
constexpr auto kNotSeen = std::to_array<std::string_view>(
    {"EXT_instance_features", "EXT_mesh_features", "EXT_mesh_manifold", "EXT_structural_metadata",
     "KHR_node_hoverability", "KHR_node_selectability", "KHR_xmp", "KHR_xmp_json_ld", "MSFT_lod"});

// The starts of the names of extensions without which a model still has its shape.
constexpr auto kLooksOnly =
    std::to_array<std::string_view>({"ADOBE_materials_", "CESIUM_", "EXT_lights_", "EXT_materials_",
                                     "KHR_materials_", "KHR_technique", "VRM"});

bool IsAmong(std::span<const std::string_view> names, std::string_view name) {
  return std::ranges::find(names, name) != names.end();
}

}  // namespace

void CheckExtensions(Document& document) {
  std::set<std::string> required;
  for (const Json& name : document["extensionsRequired"].Items()) required.emplace(name.Text());
  std::set<std::string> used = document.ExtensionsPresent();
  for (const Json& name : document["extensionsUsed"].Items()) used.emplace(name.Text());
  used.insert(required.begin(), required.end());

  for (const std::string& name : used) {
    if (IsAmong(kRead, name) || IsAmong(kOtherImages, name) || IsAmong(kNotSeen, name)) continue;
    const bool is_looks_only = std::ranges::any_of(
        kLooksOnly, [&](std::string_view start) { return name.starts_with(start); });
    if (required.contains(name) && !is_looks_only)
      BadInput("it requires the extension {}, which is not read; export it without", Quoted(name));
    document.Warn("the extension {} is not drawn", Printable(name.substr(0, 100)));
  }
}

}  // namespace frustum::client::gltf
