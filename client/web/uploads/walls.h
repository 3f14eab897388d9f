#pragma once

#include <filesystem>
#include <vector>

namespace frustum::client::web {

// From now on every thread of this process, and all that it starts, can use files only in these
// folders, run only frustum-import, and open no socket. Connections that are open stay so. Throws a
// std::system_error.
void ConfineThisProcess(const std::vector<std::filesystem::path>& folders);

}  // namespace frustum::client::web
