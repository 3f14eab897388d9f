#pragma once

#include "frustum/v1/scene.pb.h"

struct aiMesh;

namespace frustum::cli {

// The triangles of an Assimp mesh, in their order. Its points and lines are left out.
v1::Mesh ImportMesh(const aiMesh& source);

// Makes one vertex of those that are equal in every attribute, in the order of their first use.
void WeldVertices(v1::Mesh& mesh);

}  // namespace frustum::cli
