#pragma once

#include <filesystem>
#include <optional>

#include "client/cli/model/imported.pb.h"

namespace frustum::cli {

// Reads a model file of any format, and turns it to have y up. `up` is 'x', 'y' or 'z': which of
// the file's axes that is, if the file is not to say. Throws a Failure that starts with the path.
ImportedModel ReadModel(const std::filesystem::path& path, std::optional<char> up = {});

// The file of a texture that is not embedded.
std::optional<std::filesystem::path> FindImage(const ImageReference& image,
                                               const std::filesystem::path& model);

// What is said of one that is not found.
std::string MissingImageWarning(const ImageReference& image);

}  // namespace frustum::cli
