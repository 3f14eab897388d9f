#include "server/rpc/socket_claim.h"

#include <sys/file.h>
#include <sys/socket.h>
#include <sys/un.h>

#include <charconv>
#include <filesystem>
#include <stdexcept>
#include <thread>

namespace frustum::server {
namespace {

// gRPC reads an address as a URI, in which %20 is a space.
std::string PercentDecoded(std::string_view text) {
  std::string decoded;
  while (!text.empty()) {
    uint8_t byte = 0;
    const bool is_escape =
        text.size() >= 3 && text[0] == '%' &&
        std::from_chars(text.data() + 1, text.data() + 3, byte, 16).ptr == text.data() + 3;
    decoded += is_escape ? static_cast<char>(byte) : text[0];
    text.remove_prefix(is_escape ? 3 : 1);
  }
  return decoded;
}

// Anybody who can read a folder can lock it, so a lock that does not come is done without.
Descriptor LockFolderOf(const std::string& path) {
  constexpr int kMostTries = 200;
  Descriptor folder(open(std::filesystem::absolute(path).parent_path().c_str(),
                         O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  for (int tries = 0; tries < kMostTries; ++tries) {
    if (flock(folder.get(), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) break;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return folder;
}

// Empty unless the address is unix:PATH.
std::string SocketPathIn(std::string_view address) {
  constexpr std::string_view kScheme = "unix:";
  return address.starts_with(kScheme) ? PercentDecoded(address.substr(kScheme.size())) : "";
}

}  // namespace

SocketClaim::SocketClaim(const std::string& address)
    : SocketClaim(SocketPathIn(address), address) {}

SocketClaim::SocketClaim(const std::string& path, const std::string& address) {
  sockaddr_un name = {.sun_family = AF_UNIX};
  // gRPC refuses these by itself.
  if (path.empty() || path.size() >= sizeof name.sun_path) return;
  path.copy(name.sun_path, path.size());

  locked_folder_ = LockFolderOf(path);
  const Descriptor probe(socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
  const int error =
      connect(probe.get(), reinterpret_cast<const sockaddr*>(&name), sizeof name) == 0 ? 0 : errno;
  if (error == ENOENT || error == ECONNREFUSED) return;
  // EAGAIN comes from a listener whose queue is full.
  throw std::runtime_error("cannot listen on " + address + ": " +
                           (error == 0 || error == EAGAIN
                                ? "the socket is in use by another server; stop that one, or "
                                  "choose another path"
                                : std::generic_category().message(error)));
}

}  // namespace frustum::server
