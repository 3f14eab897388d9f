#include "client/library/channel.h"

#include <arpa/inet.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/security/credentials.h>
#include <netdb.h>

#include <algorithm>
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

bool IsLiteral(const std::string& address) {
  return address.starts_with("unix:") || address.starts_with("unix-abstract:") ||
         address.starts_with("ipv4:") || address.starts_with("ipv6:");
}

// An IPv6 address with letters passes for a name, which costs next to nothing.
bool HasNames(const std::string& address) {
  return !IsLiteral(address) &&
         std::ranges::any_of(address, [](unsigned char c) { return std::isalpha(c) != 0; });
}

// gRPC takes a list only of numeric addresses of one family.
std::string TargetOf(const std::string& address) {
  if (IsLiteral(address) || address.find(',') == std::string::npos) return address;
  std::string list;
  std::istringstream parts(address);
  for (std::string part; std::getline(parts >> std::ws, part, ',');) AppendResolved(part, list);
  return "ipv6:" + list;
}

std::shared_ptr<grpc::ChannelCredentials> CredentialsOf(const ClientOptions& options) {
  if (!UsesTls(options)) return grpc::InsecureChannelCredentials();
  // gRPC aborts on half of an identity. Caller makes no call with one.
  if (options.tls_key.empty() || options.tls_certificate.empty())
    return grpc::SslCredentials({options.tls_ca, "", ""});
  return grpc::SslCredentials({options.tls_ca, options.tls_key, options.tls_certificate});
}

}  // namespace

bool UsesTls(const ClientOptions& options) {
  return options.tls ||
         !(options.tls_ca + options.tls_certificate + options.tls_key + options.tls_server_name)
              .empty();
}

std::shared_ptr<grpc::Channel> OpenChannel(
    const std::string& address, const ClientOptions& options,
    const std::shared_ptr<grpc::ChannelCredentials>& credentials) {
  grpc::ChannelArguments arguments;
  arguments.SetMaxReceiveMessageSize(-1);
  // There is no retry policy, which would hide from Caller the failures that it has to report.
  arguments.SetServiceConfigJSON(R"({"loadBalancingConfig": [{"round_robin": {}}]})");
  arguments.SetInt(GRPC_ARG_SERVICE_CONFIG_DISABLE_RESOLUTION, 1);
  arguments.SetInt(GRPC_ARG_DNS_MIN_TIME_BETWEEN_RESOLUTIONS_MS, 1000);
  arguments.SetInt(GRPC_ARG_INITIAL_RECONNECT_BACKOFF_MS, 200);
  arguments.SetInt(GRPC_ARG_MAX_RECONNECT_BACKOFF_MS, 3000);
  // Despite its name, this is how long one attempt to connect may take.
  arguments.SetInt(GRPC_ARG_MIN_RECONNECT_BACKOFF_MS, 5000);
  // A server that freezes or vanishes closes no connection, so it is pinged when it has been quiet.
  // One that is only busy still answers. Servers hang up on pings less than 5 s apart.
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, 5500);
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, 4000);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);

  const std::string target = TargetOf(address);
  if (!options.tls_server_name.empty()) {
    arguments.SetSslTargetNameOverride(options.tls_server_name);
  } else if (UsesTls(options) && target != address) {
    arguments.SetSslTargetNameOverride(address.substr(0, address.find(',')));
  }
  return grpc::CreateCustomChannel(target, credentials, arguments);
}

FreshChannel::FreshChannel(const std::string& address, const ClientOptions& options)
    : address_(address),
      options_(options),
      credentials_(CredentialsOf(options)),
      current_(OpenChannel(address, options, credentials_)) {}

std::shared_ptr<grpc::Channel> FreshChannel::Get() {
  std::unique_lock lock(mutex_);
  if (next_) {
    const grpc_connectivity_state state = next_->GetState(/*try_to_connect=*/true);
    if (state == GRPC_CHANNEL_IDLE || state == GRPC_CHANNEL_CONNECTING) return current_;
    if (state == GRPC_CHANNEL_READY) current_ = next_;
    next_.reset();
  }
  if (Clock::now() - last_look_ < kBetweenLooks || !HasNames(address_)) return current_;
  last_look_ = Clock::now();
  // The names in a list are resolved here and now, for which other calls need not wait.
  lock.unlock();
  std::shared_ptr<grpc::Channel> next = OpenChannel(address_, options_, credentials_);
  next->GetState(/*try_to_connect=*/true);
  lock.lock();
  next_ = std::move(next);
  return current_;
}

}  // namespace frustum
