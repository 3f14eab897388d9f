// Confinement by namespaces.
#pragma once

#include <string>
#include <vector>

#include "client/classroom/sandbox/file_view.h"

namespace frustum::client {

// The words to put before a command. It then has no network, sees no other process, and has the
// folders of `home` as /work, /input and /tmp. They work with bubblewrap from version 0.6.
std::vector<std::string> BubblewrapWords(const FileView& view, const std::filesystem::path& home);

}  // namespace frustum::client
