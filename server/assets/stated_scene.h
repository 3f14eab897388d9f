// A scene as a request or an upload states it: checked and flattened, but not yet tied to options
// or to other assets. It knows those only by name, so a cached scene keeps none of them in memory.
#pragma once

#include <absl/container/inlined_vector.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/scene/scene.h"

namespace frustum::server {

// A mesh, an image or an environment that came with the scene, or else the name of an asset.
template <class Content>
struct Source {
  std::shared_ptr<const Content> content;
  std::string asset;
  std::string path;  // Of the field that first names the asset, from the scene down.
};

struct StatedMap {
  Map map;
  uint32_t image;  // Its place in StatedScene::images.
  std::optional<TextureFilter> filter;
  TextureWrap wrap_u, wrap_v;
  UvMapping mapping;
};

struct StatedMaterial {
  // Null if the material lacks the map.
  const StatedMap* Find(Map map) const {
    const auto found = std::ranges::find(maps, map, &StatedMap::map);
    return found == maps.end() ? nullptr : &*found;
  }

  // All that depends on neither the options nor the mesh. It is opaque, and has no maps.
  Material plain;
  // With sRGB colours: the colour in linear light.
  std::optional<Vector3> decoded_color;
  std::optional<AlphaMode> alpha_mode;
  bool has_pbr = false, has_specular_glossiness = false;
  // In the order of kMaps. Most materials have none or one, and then allocate nothing.
  absl::InlinedVector<StatedMap, 1> maps;
};

// A node's only mesh, or one of its model's.
struct StatedPart {
  StatedPart(uint32_t mesh_place, StatedMaterial&& own, const Matrix4& placement = {})
      : mesh(mesh_place), material(std::move(own)), node_from_model(placement) {}

  uint32_t mesh;  // Its place in StatedScene::meshes.
  StatedMaterial material;
  Matrix4 node_from_model;
};

struct StatedNode {
  std::string name;
  Matrix4 parent_from_node;
  int parent;  // -1 for a root.
  // Its parts are those of StatedScene::parts from the first to just before the end.
  uint32_t first_part, end_part;
  // For errors, which name fields: its place among its parent's children, whether its parts are a
  // model's, and whether its own material has a texture.
  int place;
  bool has_model, has_texture;
};

struct StatedLight {
  Light light;
  bool states_shadows;  // If not, the options decide.
};

struct StatedScene {
  size_t ResidentBytes() const;

  // A scene with no nodes, no lights and no environment map.
  Scene surroundings;
  std::vector<StatedLight> lights;
  // With neither content nor an asset, it is the studio.
  std::optional<Source<Environment>> environment;
  // In the order of their numbers.
  std::vector<StatedNode> nodes;
  std::vector<StatedPart> parts;
  // An asset is listed once, however often it is named.
  std::vector<Source<Mesh>> meshes;
  std::vector<Source<Texture>> images;
};

}  // namespace frustum::server
