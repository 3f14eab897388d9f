#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace grpc {
class ServerContextBase;
}

namespace frustum::server {

// Whom a call is for, as three groups that each lie within the one before: its token, its host and
// its connection. The server is shared equally among the tokens, a token's share among its hosts,
// and a host's among its connections.
struct Caller {
  static constexpr size_t kLevels = 3;

  // A hash for each group, which covers those that it lies within.
  std::array<size_t, kLevels> groups;
};

Caller CallerOf(grpc::ServerContextBase& context);
// `peer` is the host and, after a colon, the port. `connection` tells apart those of one peer.
Caller CallerOf(std::string_view token, std::string_view peer, uintptr_t connection);

}  // namespace frustum::server
