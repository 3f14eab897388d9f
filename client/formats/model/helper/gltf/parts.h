#pragma once

#include <tuple>

#include "client/formats/model/helper/gltf/hierarchy.h"
#include "client/formats/model/helper/gltf/material.h"

namespace frustum::client::gltf {

// Turns the meshes of nodes into the parts of a model. Nodes share a mesh or a material wherever
// it comes out the same.
class PartBuilder {
 public:
  // `variant` is an index into those of KHR_materials_variants.
  PartBuilder(Document& document, Buffers& buffers, const Hierarchy& hierarchy,
              std::optional<size_t> variant, ImportedModel& model)
      : document_(document),
        buffers_(buffers),
        hierarchy_(hierarchy),
        variant_(variant),
        model_(model),
        textures_(document, buffers, model) {}

  // A part for each primitive of each instance. Requires a node that has a mesh.
  void Add(const Json& node, const Matrix& model_from_node);

 private:
  // A primitive in one shape.
  struct Piece {
    ImportedPart part;
    const Material* material;
    bool is_skinned;  // It is then in the model's space, whatever its node's transform.
  };
  // A mesh, its skin and its morph weights.
  using Shape = std::tuple<size_t, std::optional<size_t>, std::vector<double>>;

  const std::vector<Piece>& PiecesOf(const Json& node);
  const Material& MaterialOf(const Json& primitive);
  // Its place in the model. The tint of a volume depends on the scale that it is drawn at.
  uint32_t NumberOf(const Material& material, const Matrix& model_from_mesh);

  Document& document_;
  Buffers& buffers_;
  const Hierarchy& hierarchy_;
  const std::optional<size_t> variant_;
  ImportedModel& model_;
  Textures textures_;
  std::map<Shape, std::vector<Piece>> pieces_;
  std::map<std::optional<size_t>, Material> materials_;
  std::map<std::pair<const Material*, float>, uint32_t> material_numbers_;
};

}  // namespace frustum::client::gltf
