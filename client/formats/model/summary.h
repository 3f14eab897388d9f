#pragma once

#include <filesystem>
#include <optional>

#include "client/formats/model/imported.pb.h"
#include "proto/material_maps.h"

namespace frustum::client {

v1::ModelInfo Summarize(const ImportedModel& model, const std::filesystem::path& path);

// A box around the corners of each part's own box, and so around all that a server may frame.
// Nothing if there are no vertices.
std::optional<v1::Bounds> LooseBounds(const ImportedModel& model);

// As the model names it, or empty.
std::string FileOfMap(const v1::MaterialInfo& material, const MaterialMapField& map);

}  // namespace frustum::client
