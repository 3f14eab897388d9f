#pragma once

#include <assimp/scene.h>

#include <string_view>

#include "client/formats/model/imported.pb.h"

namespace frustum::client {

using Transform = aiMatrix4x4t<double>;

Transform ModelFromNode(const aiNode& node);

void AddCameras(const aiScene& scene, ImportedModel& model);

// Straight from a .gltf or .glb file, since Assimp loses the names and distorts the angles.
void AddGltfCameras(std::string_view file, ImportedModel& model);

}  // namespace frustum::client
