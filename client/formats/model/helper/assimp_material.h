#pragma once

#include <vector>

#include "client/formats/model/imported.pb.h"

struct aiMaterial;
struct aiScene;

namespace frustum::client {

struct AssimpMaterial {
  ImportedMaterial imported;
  // Which of a mesh's sets of texture coordinates become its `uvs` and its `second_uvs`, if needed.
  std::vector<unsigned> uv_channels;
};

// In both its forms. Adds its warnings to the model.
AssimpMaterial ImportMaterial(const aiMaterial& source, const aiScene& scene, ImportedModel& model);

void AddEmbeddedImages(const aiScene& scene, ImportedModel& model);

}  // namespace frustum::client
