#pragma once

#include <filesystem>

#include "client/cli/scene/asset_loader.h"

namespace frustum::cli {

// Reads a model file through Assimp, with its hierarchy flattened into parts. Its meshes and
// textures go to `assets`. Warns of what it leaves out, and throws a Failure if it cannot be read.
v1::Model ImportModel(const std::filesystem::path& path, AssetLoader& assets);

}  // namespace frustum::cli
