#include "server/rpc/caller.h"

#include <fmt/format.h>
#include <grpc/grpc_security.h>
#include <grpcpp/server_context.h>

#include <string>

namespace frustum::server {

Caller CallerOf(grpc::ServerContextBase& context) {
  std::string token;
  const auto& metadata = context.client_metadata();
  if (const auto found = metadata.find("authorization"); found != metadata.end())
    token.assign(found->second.data(), found->second.size());
  const std::string peer = context.peer();
  const std::string host = fmt::format("{}\n{}", token, peer.substr(0, peer.rfind(':')));
  // All peers on a Unix socket have one name, but each connection has its own security context.
  grpc_auth_context* security = grpc_call_auth_context(context.c_call());
  const std::string connection = fmt::format("{}\n{}\n{}", token, peer, fmt::ptr(security));
  grpc_auth_context_release(security);
  const std::hash<std::string> hash;
  return {{hash(token), hash(host), hash(connection)}};
}

}  // namespace frustum::server
