#include "client/formats/scene/far_meshes.h"

#include "client/formats/files/text_scanner.h"
#include "client/formats/model/mesh_builder.h"

namespace frustum::client {
namespace {

// Returns what it has taken from the positions, if anything.
std::optional<Point> MoveToOrigin(const Value& owner, v1::Mesh& mesh) {
  const Value* numbers = EntryOf(*EntryOf(owner, "mesh"), "positions");
  if (numbers == nullptr || mesh.positions_size() % 3 != 0 || !mesh.w().empty())
    return std::nullopt;
  std::vector<Point> positions(mesh.positions_size() / 3);
  for (int i = 0; i < mesh.positions_size(); ++i) {
    if (!std::isfinite(mesh.positions(i))) return std::nullopt;
    positions[i / 3][i % 3] = ParseReal(numbers->items[i].text).value_or(mesh.positions(i));
  }
  const std::optional<Point> center = CenterIfFarOff(positions);
  for (int i = 0; center && i < mesh.positions_size(); ++i)
    mesh.set_positions(i, static_cast<float>(positions[i / 3][i % 3] - (*center)[i % 3]));
  return center;
}

void MoveFirst(const Point& offset, v1::ModelPart& part) {
  *part.add_transform()->mutable_translate() = ToWire(offset);
  for (int i = part.transform_size() - 1; i > 0; --i)
    part.mutable_transform()->SwapElements(i, i - 1);
}

void KeepNodePrecise(const Value& written, v1::Node& node) {
  if (node.has_mesh()) {
    if (const std::optional<Point> center = MoveToOrigin(written, *node.mutable_mesh())) {
      v1::ModelPart part;
      part.mutable_mesh()->Swap(node.mutable_mesh());
      MoveFirst(*center, part);
      *node.mutable_model()->add_parts() = std::move(part);
    }
  } else if (const Value* model = EntryOf(written, "model")) {
    for (int i = 0; i < node.model().parts_size(); ++i) {
      v1::ModelPart& part = *node.mutable_model()->mutable_parts(i);
      if (!part.has_mesh()) continue;
      if (const auto center =
              MoveToOrigin(EntryOf(*model, "parts")->items[i], *part.mutable_mesh()))
        MoveFirst(*center, part);
    }
  }
  for (int i = 0; i < node.children_size(); ++i)
    KeepNodePrecise(EntryOf(written, "children")->items[i], *node.mutable_children(i));
}

}  // namespace

void KeepFarMeshesPrecise(const Value& written, v1::Scene& scene) {
  for (int i = 0; i < scene.nodes_size(); ++i)
    KeepNodePrecise(EntryOf(written, "nodes")->items[i], *scene.mutable_nodes(i));
}

}  // namespace frustum::client
