#include "server/rpc/caller.h"

#include <fmt/format.h>
#include <grpc/grpc_security.h>
#include <grpcpp/server_context.h>

#include <string>

namespace frustum::server {

Caller CallerOf(grpc::ServerContextBase& context) {
  std::string_view token;
  const auto& metadata = context.client_metadata();
  if (const auto found = metadata.find("authorization"); found != metadata.end())
    token = {found->second.data(), found->second.size()};
  // All peers on a Unix socket have one name, but each connection has its own security context.
  grpc_auth_context* security = grpc_call_auth_context(context.c_call());
  const auto connection = reinterpret_cast<uintptr_t>(security);
  grpc_auth_context_release(security);
  return CallerOf(token, context.peer(), connection);
}

Caller CallerOf(std::string_view token, std::string_view peer, uintptr_t connection) {
  const std::hash<std::string_view> hash;
  return {{hash(token), hash(fmt::format("{}\n{}", token, peer.substr(0, peer.rfind(':')))),
           hash(fmt::format("{}\n{}\n{}", token, peer, connection))}};
}

}  // namespace frustum::server
