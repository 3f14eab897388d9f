#pragma once

#include "client/formats/model/helper/gltf/material.h"
#include "client/formats/model/helper/gltf/matrix.h"
#include "client/formats/model/helper/gltf/primitive.h"

namespace frustum::client::gltf {

// Adds a primitive to the model's meshes, with the attributes that its material needs. `joints` is
// empty unless it is skinned. Returns a part for it that is not yet placed and has no material, or
// nothing if the primitive is empty.
std::optional<ImportedPart> AddMesh(const Primitive& primitive, const Material& material,
                                    std::span<const Matrix> joints, Document& document,
                                    ImportedModel& model);

}  // namespace frustum::client::gltf
