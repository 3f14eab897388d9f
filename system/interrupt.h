// What an interrupted command must not leave behind.
#pragma once

#include <sys/types.h>

#include <atomic>
#include <string>

namespace frustum {

// From now on SIGINT, SIGTERM and SIGHUP first remove what is registered below, and then end the
// process: to a shell, with the status 128 plus the signal. One that was being ignored, as under
// nohup, stays so.
void CleanUpOnInterrupt();

// Registers a folder, or a process group to kill, for as long as it exists. There is room for a few
// hundred at a time, so register a folder before those inside it.
class InterruptCleanup {
 public:
  explicit InterruptCleanup(std::string absolute_folder);
  explicit InterruptCleanup(pid_t process_group);
  InterruptCleanup(const InterruptCleanup&) = delete;
  InterruptCleanup& operator=(const InterruptCleanup&) = delete;
  ~InterruptCleanup();

 private:
  friend struct InterruptHandler;
  void Register();

  const std::string folder_;
  const pid_t group_ = 0;
  std::atomic<const InterruptCleanup*>* slot_ = nullptr;
};

}  // namespace frustum
