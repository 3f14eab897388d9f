#pragma once

#include "frustum/v1/scene.pb.h"

struct aiMesh;

namespace frustum::cli {

// The primitives of one kind in an Assimp mesh, in their order. It has no indices if there are
// none.
v1::Mesh ImportMesh(const aiMesh& source, v1::Primitive kind);

// Makes one vertex of those that are equal in every attribute, in the order of their first use.
// Leaves lines and points as they are.
void WeldVertices(v1::Mesh& mesh);

}  // namespace frustum::cli
