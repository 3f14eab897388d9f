#pragma once

#include <cstdlib>
#include <filesystem>
#include <string_view>

#include "client/formats/files/files.h"

namespace frustum::client {

// With FRUSTUM_ONLY_LOCAL_FILES=1, as where a stranger's upload is read, a file that is not below
// the working folder counts as absent. The name alone decides, so no reply can tell what is there.
// It is a variable of the environment so that frustum-import has it too.
inline bool IsOutOfReach(const std::filesystem::path& path) {
  const char* only_local = std::getenv("FRUSTUM_ONLY_LOCAL_FILES");
  return only_local != nullptr && std::string_view(only_local) == "1" &&
         !StaysInside(path.lexically_normal());
}

// Whether there is a regular file to be read under that name.
inline bool IsFileInReach(const std::filesystem::path& path) {
  std::error_code absent;
  return !IsOutOfReach(path) && std::filesystem::is_regular_file(path, absent);
}

}  // namespace frustum::client
