#pragma once

#include <filesystem>
#include <optional>

#include "client/formats/model/imported.pb.h"

namespace frustum::client {

struct ModelOptions {
  // 'x', 'y' or 'z': which of the file's axes is up. Default: as the file says, else y.
  std::optional<char> up;
  // The program frustum-import. Default: the one beside this program, else the one in PATH.
  std::filesystem::path importer;
};

// Reads a model file of any format, and turns it to have y up. Throws a Failure that starts with
// the path.
ImportedModel ReadModel(const std::filesystem::path& path, const ModelOptions& options = {});

// The file of a texture that is not embedded.
std::optional<std::filesystem::path> FindImage(const ImageReference& image,
                                               const std::filesystem::path& model);

// What is said of one that is not found.
std::string MissingImageWarning(const ImageReference& image);

}  // namespace frustum::client
