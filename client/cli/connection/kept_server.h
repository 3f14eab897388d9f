#pragma once

#include <condition_variable>
#include <filesystem>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "client/formats/files/scratch_folder.h"
#include "system/process.h"

namespace frustum::client {

// A private frustumd for a command that runs for long and works for others. So it keeps its usual
// limits, and is started again whenever it ends.
class KeptServer {
 public:
  // Returns once it listens. Throws a Failure.
  explicit KeptServer(int seconds_for_a_call);
  KeptServer(const KeptServer&) = delete;
  KeptServer& operator=(const KeptServer&) = delete;
  ~KeptServer();

  std::string Address() const { return "unix:" + (folder_.path() / "socket").string(); }

 private:
  // Returns null if it does not get as far as listening.
  std::unique_ptr<Process> Start() const;
  void Keep();

  const ScratchFolder folder_;
  const int seconds_for_a_call_;
  std::unique_ptr<Process> process_;
  std::mutex mutex_;
  std::condition_variable closing_changed_;
  bool closing_ = false;
  std::thread keeper_;
};

}  // namespace frustum::client
