#pragma once

#include <filesystem>

#include "client/cli/model/imported.pb.h"

namespace frustum::cli {

// With the hierarchy flattened into parts. Unless the axes are kept, Assimp itself turns some
// formats to have y up. Throws.
ImportedModel ImportWithAssimp(const std::filesystem::path& path, bool keep_axes);

}  // namespace frustum::cli
