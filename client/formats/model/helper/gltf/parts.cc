#include "client/formats/model/helper/gltf/parts.h"

#include "client/formats/model/helper/gltf/mesh.h"
#include "client/formats/model/helper/gltf/skin.h"

namespace frustum::client::gltf {
namespace {

// A few kilobytes of JSON can multiply nodes, primitives and instances into any number.
constexpr size_t kMostParts = 1'000'000;

std::optional<size_t> OptionalIndex(const Json& index, const Json& list) {
  return index.IsIndex() ? std::optional(index.IndexInto(list)) : std::nullopt;
}

}  // namespace

void PartBuilder::Add(const Json& node, const Matrix& model_from_node) {
  const std::vector<Piece>& pieces = PiecesOf(node);
  const std::vector<Matrix> instances = InstancesOf(node, document_, buffers_);
  if (model_.parts_size() + pieces.size() * instances.size() > kMostParts)
    node.Refuse("takes the model past {} instances of meshes", kMostParts);
  for (const Matrix& node_from_mesh : instances) {
    for (const Piece& piece : pieces) {
      const Matrix matrix = piece.is_skinned ? node_from_mesh : model_from_node * node_from_mesh;
      ImportedPart& part = *model_.add_parts() = piece.part;
      part.set_material(NumberOf(*piece.material, matrix));
      if (matrix == Matrix()) continue;
      auto& values = *part.add_transform()->mutable_matrix()->mutable_values();
      values.Reserve(16);
      for (const auto& row : matrix.rows) values.Add(row.begin(), row.end());
    }
  }
}

const std::vector<PartBuilder::Piece>& PartBuilder::PiecesOf(const Json& node) {
  const Json mesh = node["mesh"].In(document_["meshes"]);
  const std::optional<size_t> skin = OptionalIndex(node["skin"], document_["skins"]);
  std::vector<double> weights;
  for (const Json& weight : (node["weights"] ? node : mesh)["weights"].Items())
    weights.push_back(weight.Number());
  const auto [known, is_new] = pieces_.try_emplace({node["mesh"].Count(), skin, weights});
  std::vector<Piece>& pieces = known->second;
  if (!is_new) return pieces;

  std::vector<Matrix> joints;
  if (skin) joints = JointMatrices(document_["skins"].Item(*skin), hierarchy_, document_, buffers_);
  for (const Json& primitive : mesh["primitives"].Items()) {
    if (!primitive["attributes"]["POSITION"].IsIndex()) {
      document_.Warn("{} has no POSITION, and is left out", primitive.path());
      continue;
    }
    const bool is_skinned = skin && HasJoints(primitive);
    const Material& material = MaterialOf(primitive);
    if (const std::optional<ImportedPart> part =
            AddMesh(Primitive(primitive, weights, document_, buffers_), material,
                    is_skinned ? joints : std::span<const Matrix>(), document_, model_))
      pieces.push_back({*part, &material, is_skinned});
  }
  return pieces;
}

const Material& PartBuilder::MaterialOf(const Json& primitive) {
  Json index = primitive["material"];
  for (const Json& mapping : primitive.Extension("KHR_materials_variants")["mappings"].Items()) {
    for (const Json& variant : mapping["variants"].Items()) {
      if (variant_ == variant.Count()) index = mapping["material"];
    }
  }
  const std::optional<size_t> number = OptionalIndex(index, document_["materials"]);
  const auto [known, is_new] = materials_.try_emplace(number);
  if (is_new)
    known->second =
        ReadMaterial(number ? document_["materials"].Item(*number) : Json(), textures_, document_);
  return known->second;
}

uint32_t PartBuilder::NumberOf(const Material& material, const Matrix& model_from_mesh) {
  double scale = 0;
  for (int axis = 0; material.absorption && axis < 3; ++axis)
    scale += std::sqrt(Dot(model_from_mesh.Column(axis), model_from_mesh.Column(axis))) / 3;
  const auto [known, is_new] = material_numbers_.try_emplace(
      {&material, static_cast<float>(scale)}, static_cast<uint32_t>(model_.materials_size()));
  if (!is_new) return known->second;
  ImportedMaterial& added = *model_.add_materials() = material.imported;
  if (material.absorption)
    *added.mutable_physical()->mutable_material()->mutable_pbr()->mutable_transmission_color() =
        material.absorption->Tint(scale);
  return known->second;
}

}  // namespace frustum::client::gltf
