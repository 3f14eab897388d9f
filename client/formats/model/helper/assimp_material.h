#pragma once

#include <span>

#include "client/formats/model/imported.pb.h"

struct aiMaterial;
struct aiScene;

namespace frustum::client {

// The nearest that Blinn-Phong comes to it. Adds its warnings to the model.
ImportedMaterial ImportMaterial(const aiMaterial& source, const aiScene& scene, bool is_gltf,
                                ImportedModel& model);

// The set of texture coordinates that its texture is read by.
unsigned UvChannelOf(const aiMaterial& source);

// KHR_texture_transform, if its texture has one.
void ApplyGltfTextureTransform(const aiMaterial& source, std::span<float> uvs);

void AddEmbeddedImages(const aiScene& scene, ImportedModel& model);

}  // namespace frustum::client
