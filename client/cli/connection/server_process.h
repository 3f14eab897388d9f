#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <vector>

#include "system/process.h"

namespace frustum::client {

// This process's, without the settings that are meant for another frustumd.
std::vector<std::string> EnvironmentOfPrivateServer();

// Without its end.
std::string ReadLine(int descriptor);

// A frustumd that ends with this object, or with the thread that made it, however that ends.
class ServerProcess {
 public:
  // Does not wait for it to listen. Of the settings in the environment, the server gets only
  // FRUSTUMD_THREADS.
  ServerProcess(const std::filesystem::path& program, std::vector<std::string> arguments);

  // Waits until it is listening. Throws a Failure if it does not start.
  const std::string& address() const;
  pid_t pid() const { return process_.pid(); }

 private:
  const std::filesystem::path program_;
  Pipe output_;
  Process process_;
  mutable std::string address_;
};

}  // namespace frustum::client
