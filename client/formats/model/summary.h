#pragma once

#include <filesystem>

#include "client/formats/model/imported.pb.h"
#include "proto/material_maps.h"

namespace frustum::client {

v1::ModelInfo Summarize(const ImportedModel& model, const std::filesystem::path& path);

// As the model names it, or empty.
std::string FileOfMap(const v1::MaterialInfo& material, const MaterialMapField& map);

}  // namespace frustum::client
