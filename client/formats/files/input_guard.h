#pragma once

#include <filesystem>

namespace frustum::client {

// While one exists, each file that CheckReadable or ReadFile is given is remembered, and
// CheckWritable refuses it by whatever path. So no command can overwrite its own input. There is
// one at a time.
class InputGuard {
 public:
  InputGuard();
  InputGuard(const InputGuard&) = delete;
  InputGuard& operator=(const InputGuard&) = delete;
  ~InputGuard();

  // What this thread reads while one exists is not remembered.
  class Pause {
   public:
    Pause();
    Pause(const Pause&) = delete;
    Pause& operator=(const Pause&) = delete;
    ~Pause();
  };

  // Both do nothing without a guard. The second throws a Failure.
  static void NoteRead(const std::filesystem::path& path);
  static void CheckNotRead(const std::filesystem::path& path);
};

}  // namespace frustum::client
