#include "server/rpc/loopback.h"

#include <arpa/inet.h>
#include <gtest/gtest.h>
#include <netinet/tcp.h>

#include "system/descriptor.h"

namespace frustum::test {
namespace {

struct TcpListener {
  TcpListener() {
    sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    auto* name = reinterpret_cast<sockaddr*>(&address);
    socklen_t size = sizeof address;
    EXPECT_TRUE(bind(descriptor.get(), name, size) == 0 && listen(descriptor.get(), 1) == 0 &&
                getsockname(descriptor.get(), name, &size) == 0);
    port = ntohs(address.sin_port);
  }

  std::string CongestionControl() const {
    std::array<char, 32> name{};
    socklen_t size = name.size();
    EXPECT_EQ(getsockopt(descriptor.get(), IPPROTO_TCP, TCP_CONGESTION, name.data(), &size), 0);
    return name.data();
  }

  Descriptor descriptor{socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)};
  int port = 0;
};

TEST(Loopback, OnlyTheSocketWithThePortStopsPacing) {
  const TcpListener named, other;
  const std::string usual = other.CongestionControl();
  server::StopPacingOnLoopback(named.port);
  EXPECT_EQ(named.CongestionControl(), "reno");
  EXPECT_EQ(other.CongestionControl(), usual);
}

}  // namespace
}  // namespace frustum::test
