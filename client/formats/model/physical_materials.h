// Physically based materials for formats that grew up with Blinn-Phong.
#pragma once

#include <optional>

#include "client/formats/model/imported_material.h"

namespace frustum::client {

// Replaces each material by its physically based form, which is estimated from the Blinn-Phong one
// where the file has none.
void UsePhysicalMaterials(ImportedModel& model);

// Gives a material that estimate as its `physical`, for a reader to add to. Returns it.
ImportedMaterial& AddPhysicalForm(ImportedMaterial& imported);

// Takes an sRGB colour. With a map, black stands for white.
void SetEmission(const Point& color, const std::optional<MapSource>& map,
                 ImportedMaterial& physical);

// In fixed-function OpenGL, which older programs show their materials with, the colour map
// multiplies emission too. This gives an emission without a map of its own that one.
void TintEmissionByColorMap(ImportedMaterial& physical);

// These formats have a grey image for each, which takes the place of the number.
void SetRoughnessAndMetalnessMaps(const std::optional<MapSource>& roughness,
                                  const std::optional<MapSource>& metalness,
                                  ImportedMaterial& imported);

// A bump map holds heights or normals. Returns which its file's name says, if it does.
std::optional<bool> IsNormalMap(const std::string& file);

}  // namespace frustum::client
