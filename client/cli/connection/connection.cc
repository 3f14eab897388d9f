#include "client/cli/connection/connection.h"

#include <grpc/support/log.h>
#include <unistd.h>

#include <cstdlib>

#include "client/cli/failure.h"

namespace frustum::cli {
namespace {

// A place for a socket that only this user can reach.
class SocketFolder {
 public:
  SocketFolder() {
    // A socket's path is short, and goes into a URI.
    constexpr size_t kLongestParent = 70;
    const char* variable = std::getenv("TMPDIR");
    const std::string preferred = variable != nullptr ? variable : "";
    for (const std::string& parent : {preferred, std::string("/tmp"), std::string("/dev/shm")}) {
      if (!parent.starts_with('/') || parent.size() > kLongestParent ||
          parent.find_first_of(" %?#") != std::string::npos)
        continue;
      path_ = parent + "/frustum-XXXXXX";
      if (mkdtemp(path_.data()) != nullptr) return;
    }
    throw Failure(
        kExitServerFailed,
        "cannot make a temporary folder for a private server; set TMPDIR, or give --server");
  }
  SocketFolder(const SocketFolder&) = delete;
  SocketFolder& operator=(const SocketFolder&) = delete;
  ~SocketFolder() {
    unlink(Socket().c_str());
    rmdir(path_.c_str());
  }

  std::string Socket() const { return path_ + "/socket"; }

 private:
  std::string path_;
};

}  // namespace

Connection::Connection(const std::string& address) {
  // gRPC's own messages only repeat, less clearly, the failures that are reported anyway.
  if (std::getenv("GRPC_VERBOSITY") == nullptr) gpr_set_log_function([](gpr_log_func_args*) {});
  if (!address.empty()) {
    Connect(address);
    return;
  }
  // The connection outlives the socket's name, so nothing is left however the program ends.
  const SocketFolder folder;
  private_server_.emplace(
      std::filesystem::read_symlink("/proc/self/exe").replace_filename("frustumd"),
      // The cache serves one command, and must hold its scene whatever the size.
      std::vector<std::string>{"--listen", "unix:" + folder.Socket(), "--log-level", "off",
                               "--asset-cache-mib", "1048576"});
  Connect(private_server_->address());
}

void Connection::Connect(const std::string& address) {
  const Status status = client_.emplace(address).Connect({.timeout = std::chrono::seconds(10)});
  if (!status.ok()) {
    throw Failure(kExitServerFailed, status.message +
                                         "; start frustumd there, or leave out --server and "
                                         "FRUSTUM_SERVER to use a private one");
  }
}

}  // namespace frustum::cli
