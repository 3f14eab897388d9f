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

  // The rest is for glTF, and a variant is also a plate of a 3MF project. Each string is a name, or
  // else a number from 0.

  // Poses the model at this many seconds into its animation. Default: 0 if an animation is named,
  // else the model is at rest.
  std::optional<double> time;
  // Also "all", for all at once. Default: the first.
  std::string animation;
  // A set of materials. Default: those that the meshes have.
  std::string variant;
  // Default: the one that the file says.
  std::string scene;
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
