#include "client/library/channel.h"

#include <arpa/inet.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/security/credentials.h>
#include <netdb.h>

#include <array>
#include <sstream>

namespace frustum {
namespace {

// Appends each address of HOST:PORT, in IPv6 form. A host that does not resolve adds none.
void AppendResolved(const std::string& address, std::string& list) {
  const size_t colon = address.rfind(':');
  if (colon == std::string::npos) return;
  std::string host = address.substr(0, colon);
  if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);

  addrinfo hints{};
  hints.ai_family = AF_INET6;
  hints.ai_socktype = SOCK_STREAM;
  hints.ai_flags = AI_V4MAPPED | AI_ALL;
  addrinfo* found = nullptr;
  if (getaddrinfo(host.c_str(), nullptr, &hints, &found) != 0) return;
  for (const addrinfo* entry = found; entry != nullptr; entry = entry->ai_next) {
    std::array<char, INET6_ADDRSTRLEN> text{};
    inet_ntop(AF_INET6, &reinterpret_cast<const sockaddr_in6*>(entry->ai_addr)->sin6_addr,
              text.data(), text.size());
    list += (list.empty() ? "[" : ",[") + std::string(text.data()) + "]" + address.substr(colon);
  }
  freeaddrinfo(found);
}

// gRPC takes a list only of numeric addresses of one family.
std::string TargetOf(const std::string& address) {
  const bool has_scheme =
      address.starts_with("unix") || address.starts_with("ipv4:") || address.starts_with("ipv6:");
  if (has_scheme || address.find(',') == std::string::npos) return address;
  std::string list;
  std::istringstream parts(address);
  for (std::string part; std::getline(parts >> std::ws, part, ',');) AppendResolved(part, list);
  return "ipv6:" + list;
}

// gRPC's retries end with a call's first reply, and after five tries. Caller does the rest.
constexpr const char* kServiceConfig = R"({
  "loadBalancingConfig": [{"round_robin": {}}],
  "methodConfig": [{
    "name": [{"service": "frustum.v1.RenderService"}, {"service": "frustum.v1.GradingService"}],
    "retryPolicy": {
      "maxAttempts": 4, "initialBackoff": "0.02s", "maxBackoff": "1s", "backoffMultiplier": 2,
      "retryableStatusCodes": ["UNAVAILABLE", "RESOURCE_EXHAUSTED"]
    }
  }]
})";

}  // namespace

std::shared_ptr<grpc::Channel> OpenChannel(const std::string& address,
                                           const ClientOptions& options) {
  grpc::ChannelArguments arguments;
  arguments.SetMaxReceiveMessageSize(-1);
  arguments.SetServiceConfigJSON(kServiceConfig);
  arguments.SetInt(GRPC_ARG_SERVICE_CONFIG_DISABLE_RESOLUTION, 1);
  arguments.SetInt(GRPC_ARG_INITIAL_RECONNECT_BACKOFF_MS, 200);
  arguments.SetInt(GRPC_ARG_MAX_RECONNECT_BACKOFF_MS, 3000);
  // A machine that vanishes closes no connection.
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, 30'000);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);

  const std::string target = TargetOf(address);
  if (!options.tls &&
      (options.tls_ca + options.tls_certificate + options.tls_key + options.tls_server_name)
          .empty())
    return grpc::CreateCustomChannel(target, grpc::InsecureChannelCredentials(), arguments);
  if (!options.tls_server_name.empty()) {
    arguments.SetSslTargetNameOverride(options.tls_server_name);
  } else if (target != address) {
    arguments.SetSslTargetNameOverride(address.substr(0, address.find(',')));
  }
  return grpc::CreateCustomChannel(
      target, grpc::SslCredentials({options.tls_ca, options.tls_key, options.tls_certificate}),
      arguments);
}

}  // namespace frustum
