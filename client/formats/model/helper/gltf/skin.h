// Linear blend skinning.
#pragma once

#include "client/formats/model/helper/gltf/hierarchy.h"
#include "client/formats/model/helper/gltf/primitive.h"
#include "client/formats/model/mesh_builder.h"

namespace frustum::client::gltf {

// For each joint of a skin: from the mesh as it was bound to the model's space. Throws a Failure.
std::vector<Matrix> JointMatrices(const Json& skin, const Hierarchy& hierarchy,
                                  const Document& document, Buffers& buffers);

// Whether a skin has a hold on its vertices.
bool HasJoints(const Json& primitive);

// Moves the primitive's mesh into the model's space. `tangents` is empty, or has four numbers for
// each vertex. Throws a Failure.
void ApplySkin(const Primitive& primitive, std::span<const Matrix> joints, RawMesh& mesh,
               std::span<float> tangents);

}  // namespace frustum::client::gltf
