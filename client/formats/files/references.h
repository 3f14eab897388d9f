// Finding the file that another one names, though it was written on another system.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace frustum::client {

// Allows for backslashes, letter case and quotes, and looks for the last parts of an absolute
// Windows path in `folder`. It finds only regular files.
std::optional<std::filesystem::path> FindReferenced(const std::filesystem::path& folder,
                                                    std::string reference);

// Also allows for a URI, and for a file that has moved to `folder` or to its "textures".
std::optional<std::filesystem::path> FindMoved(const std::filesystem::path& folder,
                                               const std::string& reference);

}  // namespace frustum::client
