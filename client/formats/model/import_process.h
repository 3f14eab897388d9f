#pragma once

#include <filesystem>

#include "client/formats/model/imported.pb.h"

namespace frustum::client {

// Has frustum-import read a model. `importer` is as in ModelOptions. Throws a Failure.
ImportedModel ImportInHelper(const std::filesystem::path& importer,
                             const std::filesystem::path& path, bool keep_axes);

}  // namespace frustum::client
