// Meshes hold three coordinates a vertex. A primitive with four, as in clip space, is the image of
// a unit primitive under the projective matrix whose columns are its edges and its first corner.
#pragma once

#include <memory>

#include "core/scene/mesh.h"

namespace frustum {

struct HomogeneousPrimitive {
  std::shared_ptr<const Mesh> mesh;  // Of one primitive.
  Matrix4 homogeneous_from_model;
};

// One primitive of a mesh that has a w for each vertex. The matrix never mirrors, so the primitive
// keeps its winding.
HomogeneousPrimitive SplitHomogeneous(const Mesh& mesh, uint32_t number);

}  // namespace frustum
