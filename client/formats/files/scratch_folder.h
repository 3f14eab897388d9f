#pragma once

#include <filesystem>

namespace frustum::client {

// A new folder that only this user can list, removed with all that is in it.
class ScratchFolder {
 public:
  // Throws a Failure. The default parent is the system's place for temporary files.
  explicit ScratchFolder(const std::filesystem::path& parent = {});
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace frustum::client
