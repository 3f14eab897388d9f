#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace frustum::client {

// What a student's program may read, beside its own folders.
struct FileView {
  std::vector<std::filesystem::path> readable;
  // Files and folders inside those. None has a link in its path, but for the readable path's own.
  std::vector<std::filesystem::path> hidden;
};

// The system's programs and libraries, the settings that language runtimes need, and `more`. It
// hides the `secrets`, and Frustum's own programs, with which a student could draw the right
// answer.
FileView ViewOfFiles(const std::vector<std::filesystem::path>& more,
                     std::vector<std::filesystem::path> secrets);

// Whether `path` is `folder` or is in it, by their names alone.
bool IsWithin(const std::filesystem::path& path, const std::filesystem::path& folder);

// The PATH that programs get.
inline constexpr const char* kProgramPath = "/usr/local/bin:/usr/bin:/bin";

}  // namespace frustum::client
