#pragma once

#include <filesystem>

#include "client/formats/model/imported.pb.h"

namespace frustum::client {

// With the hierarchy flattened into parts. Unless the axes are kept, Assimp itself turns some
// formats to have y up. Throws.
ImportedModel ImportWithAssimp(const std::filesystem::path& path, bool keep_axes);

}  // namespace frustum::client
