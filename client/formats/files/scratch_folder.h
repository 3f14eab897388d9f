#pragma once

#include <filesystem>
#include <optional>

#include "system/interrupt.h"

namespace frustum::client {

// A new folder that only this user can list, removed with all that is in it, on an interrupt too.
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
  std::optional<InterruptCleanup> on_interrupt_;
};

}  // namespace frustum::client
