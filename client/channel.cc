#include "client/channel.h"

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

}  // namespace

std::shared_ptr<grpc::Channel> OpenChannel(const std::string& address) {
  grpc::ChannelArguments arguments;
  arguments.SetMaxReceiveMessageSize(-1);
  return grpc::CreateCustomChannel(TargetOf(address), grpc::InsecureChannelCredentials(),
                                   arguments);
}

}  // namespace frustum
