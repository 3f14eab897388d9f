#pragma once

#include <assimp/scene.h>

#include "client/formats/model/imported.pb.h"

namespace frustum::client {

using Transform = aiMatrix4x4t<double>;

Transform ModelFromNode(const aiNode& node);

void AddCameras(const aiScene& scene, ImportedModel& model);

}  // namespace frustum::client
