#pragma once

#include <filesystem>

#include "client/formats/model/model_file.h"

namespace frustum::client {

// Has frustum-import read a model. Throws a Failure.
ImportedModel ImportInHelper(const std::filesystem::path& path, const ModelOptions& options);

// The options, from the arguments that frustum-import gets after the path. Nothing if
// ImportInHelper did not write them.
std::optional<ModelOptions> OptionsOfHelper(const std::vector<std::string>& arguments);

}  // namespace frustum::client
