// From glTF's any number of TEXCOORD attributes, with v running down, to a mesh's two sets of
// texture coordinates, with v running up.
#pragma once

#include "client/formats/model/helper/gltf/primitive.h"
#include "client/formats/model/helper/gltf/textures.h"

namespace frustum::client::gltf {

struct PendingMap {
  std::string name;  // Of its field in v1::Material.
  TextureUse use;
  ImportedMaterial* material;
};

// Gives each map to its material, and returns the one or two sets that they are read by. The first
// map gets the first set. A transform that all maps of a set share moves into the set, where it
// costs nothing at each pixel. A map that needs a third set is left out with a warning.
std::vector<UvSource> PlaceMaps(std::span<const PendingMap> maps, const Json& material,
                                Document& document);

// u and v for each vertex, or nothing if the primitive has no texture coordinates.
std::vector<float> ReadUvs(const Primitive& primitive, const UvSource& source, Document& document);

}  // namespace frustum::client::gltf
