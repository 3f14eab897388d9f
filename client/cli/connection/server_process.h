#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <vector>

namespace frustum::cli {

// A frustumd that ends with this object, or with the thread that made it, however that ends.
class ServerProcess {
 public:
  // Returns at once. Of the settings in the environment, the server gets only FRUSTUMD_THREADS.
  ServerProcess(const std::filesystem::path& program, std::vector<std::string> arguments);
  ServerProcess(const ServerProcess&) = delete;
  ServerProcess& operator=(const ServerProcess&) = delete;
  ~ServerProcess();

  // Waits until it is listening. Throws a Failure if it does not start.
  const std::string& address() const;
  pid_t pid() const { return pid_; }

 private:
  const std::filesystem::path program_;
  pid_t pid_ = 0;
  int output_ = -1;
  mutable std::string address_;
};

}  // namespace frustum::cli
