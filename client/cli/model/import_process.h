#pragma once

#include <filesystem>

#include "client/cli/model/imported.pb.h"

namespace frustum::cli {

// Has frustum-import, which is beside this program, read a model. Throws a Failure.
ImportedModel ImportInHelper(const std::filesystem::path& path, bool keep_axes);

}  // namespace frustum::cli
