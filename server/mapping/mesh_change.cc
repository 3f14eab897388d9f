#include "server/mapping/mesh_change.h"

#include "core/scene/mesh_lists.h"
#include "server/mapping/asset.h"

namespace frustum::server {

MeshChange::MeshChange(const v1::MeshUpdate& wire, const Field& field, const Mesh& mesh,
                       FrameInBatch frame)
    : mesh_(&mesh),
      count_(wire.vertices().empty() ? mesh.vertices().size()
                                     : wire.vertices().size() / sizeof(uint32_t)) {
  if (wire.vertices().size() % sizeof(uint32_t) != 0) {
    (field / "vertices")
        .Refuse("has {} bytes, which is not a whole number of uint32", wire.vertices().size());
  }
  vertices_ = {wire.vertices(), {count_, sizeof(uint32_t), "vertex"}, field / "vertices", {}};
  if (!vertices_.empty()) CheckVertexNumbers();

  const auto triples = [&](const std::string& bytes, std::string_view name) {
    PackedArray array(bytes, {count_, sizeof(Float3), "vertex"}, field / name, frame);
    for (size_t i = 0; i < count_ && !array.empty(); ++i) {
      Checkpoint();
      array.FiniteAt<float, 3>(i, VertexAt(i));
    }
    return array;
  };
  positions_ = triples(wire.positions(), "positions");
  normals_ = triples(wire.normals(), "normals");
  colors_ = triples(wire.colors(), "colors");

  if (!colors_.empty() && !mesh.face_colors().empty())
    colors_.field().Refuse("cannot go with the mesh's face_colors");
  if (normals_.empty()) return;
  if (!mesh.w().empty()) normals_.field().Refuse("cannot go with the mesh's w");
  if (!mesh.has_normals() && count_ < mesh.vertices().size())
    normals_.field().Refuse("are needed for every vertex, since the mesh has none of its own");
}

void MeshChange::CheckVertexNumbers() const {
  std::vector<bool> named(mesh_->vertices().size());
  for (size_t i = 0; i < count_; ++i) {
    Checkpoint();
    const uint32_t vertex = VertexAt(i);
    if (vertex >= named.size()) {
      vertices_.field().Refuse(
          "has {}, which is out of range; the mesh has {} vertices, numbered from 0", vertex,
          named.size());
    }
    if (named[vertex]) vertices_.field().Refuse("has {} twice; name each vertex once", vertex);
    named[vertex] = true;
  }
}

void MeshChange::Overwrite(const PackedArray& triples, std::vector<float>& list) const {
  for (size_t i = 0; i < count_ && !triples.empty(); ++i) {
    Checkpoint();
    std::ranges::copy(triples.At<float, 3>(i), &list[size_t{3} * VertexAt(i)]);
  }
}

std::shared_ptr<const Mesh> MeshChange::Apply(JobContext& context) const {
  const size_t vertices = mesh_->vertices().size();
  context.Hold(BytesToBuildMesh(vertices, mesh_->primitives().size(), !mesh_->extras().empty()));
  // The lists are no larger than the mesh that they come from.
  const JobContext::Loan loan(context, mesh_->ResidentBytes());
  MeshLists lists(*mesh_);
  Overwrite(positions_, lists.positions);
  if (!normals_.empty()) {
    lists.normals.resize(3 * vertices);
    Overwrite(normals_, lists.normals);
  } else if (!positions_.empty() && mesh_->primitive() == Primitive::kTriangles) {
    lists.normals.clear();
  }
  if (!colors_.empty()) {
    lists.colors.resize(3 * vertices, 1);
    Overwrite(colors_, lists.colors);
  }
  return std::make_shared<const Mesh>(lists.Arrays());
}

}  // namespace frustum::server
