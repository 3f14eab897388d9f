#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <vector>

namespace frustum::cli {

// A frustumd that ends with this object, or with the thread that made it, however that ends.
class ServerProcess {
 public:
  // Returns when the server is listening. Throws a Failure if it does not start.
  ServerProcess(const std::filesystem::path& program, std::vector<std::string> arguments);
  ServerProcess(const ServerProcess&) = delete;
  ServerProcess& operator=(const ServerProcess&) = delete;
  ~ServerProcess() { Kill(); }

  const std::string& address() const { return address_; }
  pid_t pid() const { return pid_; }

 private:
  void Kill() const;

  pid_t pid_ = 0;
  std::string address_;
};

}  // namespace frustum::cli
