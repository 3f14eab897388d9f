#include "client/cli/scene/mesh_import.h"

#include <assimp/mesh.h>
#include <meshoptimizer.h>

#include <array>
#include <initializer_list>
#include <span>
#include <vector>

namespace frustum::cli {
namespace {

using Floats = google::protobuf::RepeatedField<float>;

void Append(std::initializer_list<float> values, Floats* list) {
  for (const float value : values) list->Add(value);
}

// STL files, and OBJ files for some of their faces, say "work it out" with a zero normal.
std::vector<aiVector3D> NormalsOf(const aiMesh& source) {
  std::vector<aiVector3D> normals(source.mNormals, source.mNormals + source.mNumVertices);
  for (const aiFace& face : std::span(source.mFaces, source.mNumFaces)) {
    if (face.mNumIndices != 3) continue;
    for (const unsigned vertex : std::span(face.mIndices, 3)) {
      if (normals[vertex] != aiVector3D()) continue;
      const aiVector3D& a = source.mVertices[face.mIndices[0]];
      normals[vertex] =
          ((source.mVertices[face.mIndices[1]] - a) ^ (source.mVertices[face.mIndices[2]] - a))
              .NormalizeSafe();
    }
  }
  return normals;
}

}  // namespace

v1::Mesh ImportMesh(const aiMesh& source, v1::Primitive kind) {
  v1::Mesh mesh;
  if (kind != v1::PRIMITIVE_TRIANGLES) mesh.set_primitive(kind);
  const unsigned corners = 4 - kind;
  for (const aiFace& face : std::span(source.mFaces, source.mNumFaces)) {
    if (face.mNumIndices == corners)
      mesh.mutable_indices()->Add(face.mIndices, face.mIndices + corners);
  }
  // A point cloud.
  for (unsigned v = 0; corners == 1 && !source.HasFaces() && v < source.mNumVertices; ++v)
    mesh.add_indices(v);
  if (mesh.indices().empty()) return mesh;

  const size_t count = source.mNumVertices;
  for (const aiVector3D& p : std::span(source.mVertices, count))
    Append({p.x, p.y, p.z}, mesh.mutable_positions());
  if (source.HasNormals()) {
    for (const aiVector3D& n : NormalsOf(source)) Append({n.x, n.y, n.z}, mesh.mutable_normals());
  }
  if (source.HasVertexColors(0)) {
    for (const aiColor4D& c : std::span(source.mColors[0], count))
      Append({c.r, c.g, c.b}, mesh.mutable_colors());
  }
  if (source.HasTextureCoords(0)) {
    for (const aiVector3D& t : std::span(source.mTextureCoords[0], count))
      Append({t.x, t.y}, mesh.mutable_uvs());
  }
  return mesh;
}

void WeldVertices(v1::Mesh& mesh) {
  if (mesh.primitive() > v1::PRIMITIVE_TRIANGLES) return;
  const size_t count = mesh.positions_size() / 3;
  std::vector<Floats*> attributes;
  std::vector<meshopt_Stream> streams;
  for (Floats* list : {mesh.mutable_positions(), mesh.mutable_normals(), mesh.mutable_colors(),
                       mesh.mutable_uvs()}) {
    if (list->empty()) continue;
    const size_t size = list->size() / count * sizeof(float);
    attributes.push_back(list);
    streams.push_back({list->data(), size, size});
  }
  std::vector<unsigned> remap(count);
  unsigned* indices = mesh.mutable_indices()->mutable_data();
  const size_t welded = meshopt_generateVertexRemapMulti(remap.data(), indices, mesh.indices_size(),
                                                         count, streams.data(), streams.size());
  meshopt_remapIndexBuffer(indices, indices, mesh.indices_size(), remap.data());
  for (size_t i = 0; i < attributes.size(); ++i) {
    meshopt_remapVertexBuffer(attributes[i]->mutable_data(), attributes[i]->data(), count,
                              streams[i].size, remap.data());
    attributes[i]->Truncate(static_cast<int>(welded * streams[i].size / sizeof(float)));
  }
}

}  // namespace frustum::cli
