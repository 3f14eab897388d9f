#include "server/rpc/loopback.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#include <cstring>
#include <filesystem>
#include <string>

namespace frustum::server {
namespace {

bool ListensOnLoopback(int socket, int port) {
  int listens = 0;
  socklen_t size = sizeof listens;
  if (getsockopt(socket, SOL_SOCKET, SO_ACCEPTCONN, &listens, &size) != 0 || listens == 0)
    return false;
  sockaddr_in6 six{};
  size = sizeof six;
  if (getsockname(socket, reinterpret_cast<sockaddr*>(&six), &size) != 0) return false;
  if (six.sin6_family == AF_INET) {
    sockaddr_in four{};
    std::memcpy(&four, &six, sizeof four);
    return ntohs(four.sin_port) == port && ntohl(four.sin_addr.s_addr) >> 24 == IN_LOOPBACKNET;
  }
  // An IPv4 address is mapped into the last four bytes.
  const in6_addr& host = six.sin6_addr;
  return six.sin6_family == AF_INET6 && ntohs(six.sin6_port) == port &&
         (IN6_IS_ADDR_LOOPBACK(&host) ||
          (IN6_IS_ADDR_V4MAPPED(&host) && host.s6_addr[12] == IN_LOOPBACKNET));
}

}  // namespace

// gRPC has no public way to its sockets. Without /proc, they stay as they are.
void StopPacingOnLoopback(int port) {
  // Every kernel has this congestion control, and lets every user choose it.
  constexpr std::string_view kUnpaced = "reno";
  std::error_code without_proc;
  for (const auto& entry : std::filesystem::directory_iterator("/proc/self/fd", without_proc)) {
    if (const int socket = std::stoi(entry.path().filename()); ListensOnLoopback(socket, port))
      setsockopt(socket, IPPROTO_TCP, TCP_CONGESTION, kUnpaced.data(), kUnpaced.size());
  }
}

}  // namespace frustum::server
