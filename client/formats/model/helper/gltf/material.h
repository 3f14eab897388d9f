#pragma once

#include "client/formats/model/helper/gltf/textures.h"

namespace frustum::client::gltf {

// KHR_materials_volume: white light has `color` after it has come `distance` in the model's space.
struct Absorption {
  // What is left of white light behind a mesh that is drawn at this scale.
  v1::Color Tint(double scale) const;

  std::array<double, 3> color;
  double distance;
  double thickness;  // In the mesh's space.
};

struct Material {
  ImportedMaterial imported;
  // What a mesh must hold in its `uvs`, and perhaps its `second_uvs`, to be drawn with it.
  std::vector<UvSource> uv_sets;
  std::optional<Absorption> absorption;
};

// Both the physically based form and the Blinn-Phong one. An absent material is glTF's default.
Material ReadMaterial(const Json& json, Textures& textures, Document& document);

}  // namespace frustum::client::gltf
