#include "server/address.h"

#include <arpa/inet.h>

#include <charconv>

#include "system/precondition.h"

namespace frustum::server {
namespace {

bool IsUnixSocket(const std::string& address) {
  return address.starts_with("unix:") || address.starts_with("unix-abstract:");
}

}  // namespace

// gRPC would take an address without a port to mean port 443.
std::string ComplaintAboutAddress(const std::string& address) {
  if (IsUnixSocket(address)) return {};
  const size_t colon = address.rfind(':');
  if (colon != std::string::npos && colon != 0) {
    uint16_t port = 0;
    const char* end = address.data() + address.size();
    const auto parsed = std::from_chars(address.data() + colon + 1, end, port);
    if (parsed.ec == std::errc() && parsed.ptr == end) return {};
  }
  return "expected HOST:PORT or unix:PATH, such as 127.0.0.1:50051";
}

bool IsLoopback(const std::string& address) {
  FRUSTUM_REQUIRE(ComplaintAboutAddress(address).empty());
  const std::string host = address.substr(0, address.rfind(':'));
  in_addr number{};
  return IsUnixSocket(address) || host == "localhost" || host == "[::1]" ||
         (inet_pton(AF_INET, host.c_str(), &number) == 1 &&
          ntohl(number.s_addr) >> 24 == IN_LOOPBACKNET);
}

}  // namespace frustum::server
