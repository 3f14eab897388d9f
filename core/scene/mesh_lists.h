#pragma once

#include <vector>

#include "core/scene/mesh.h"

namespace frustum {

// A mesh taken apart into the lists of MeshArrays, so that a changed copy can be made of it.
struct MeshLists {
  // The normals are listed even if the mesh derived them.
  explicit MeshLists(const Mesh& mesh);

  // While no list has been changed, these make the same mesh again.
  MeshArrays Arrays() const;

  Primitive primitive;
  std::vector<uint32_t> indices;
  std::vector<float> positions, normals, colors, uvs, alphas, w, second_uvs, tangents, face_colors;
};

}  // namespace frustum
