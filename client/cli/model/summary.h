#pragma once

#include <filesystem>

#include "client/cli/model/imported.pb.h"

namespace frustum::cli {

v1::ModelInfo Summarize(const ImportedModel& model, const std::filesystem::path& path);

}  // namespace frustum::cli
