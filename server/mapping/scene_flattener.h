#pragma once

#include "frustum/v1/scene.pb.h"
#include "server/assets/stated_scene.h"
#include "server/mapping/mesh_pool.h"

namespace frustum::server {

// Checks all of a scene that needs no options and no other asset, prepares the meshes and images
// that are in it, and flattens its hierarchy. `name` is the scene's as an asset, if it is one. One
// that is not may share its meshes through a pool.
std::shared_ptr<const StatedScene> ToStatedScene(const v1::Scene& wire, const Field& field,
                                                 JobContext& context, const std::string& name = {},
                                                 MeshPool* pool = nullptr);

}  // namespace frustum::server
