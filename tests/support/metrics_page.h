#pragma once

#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <stdexcept>
#include <string>
#include <string_view>

namespace frustum::test {

// The HTTP reply to GET /metrics on a loopback port. Throws std::runtime_error if there is none.
inline std::string MetricsPage(int port) {
  const sockaddr_in address = {
      AF_INET, htons(static_cast<uint16_t>(port)), {htonl(INADDR_LOOPBACK)}};
  const int link = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  constexpr std::string_view kGet = "GET /metrics HTTP/1.0\r\n\r\n";
  std::string page;
  if (connect(link, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0 &&
      write(link, kGet.data(), kGet.size()) > 0) {
    std::array<char, 4096> buffer{};
    for (ssize_t size = 0; (size = read(link, buffer.data(), buffer.size())) > 0;)
      page.append(buffer.data(), size);
  }
  close(link);
  if (page.find(" 200 OK") == std::string::npos)
    throw std::runtime_error("the server gives no metrics");
  return page;
}

}  // namespace frustum::test
