#pragma once

#include <grpcpp/channel.h>
#include <grpcpp/security/credentials.h>

#include <chrono>
#include <memory>
#include <mutex>
#include <string>

#include "frustum/client.h"

namespace frustum {

// How often a client looks for replicas that have come or gone.
inline constexpr std::chrono::seconds kBetweenLooks(2);

bool UsesTls(const ClientOptions& options);

// A channel that takes replies of any size, balances calls, and notices a server that falls silent.
std::shared_ptr<grpc::Channel> OpenChannel(
    const std::string& address, const ClientOptions& options,
    const std::shared_ptr<grpc::ChannelCredentials>& credentials);

// A channel that follows what the names in its address resolve to. Safe to use from many threads.
//
// gRPC resolves a name again only when a connection ends, so it never finds a replica that was
// added. A new channel resolves afresh, and shares the connections of an old one with the same
// arguments and credentials. Replacing the channel thus costs no handshake, cuts no call, and asks
// nothing of the servers.
class FreshChannel {
 public:
  FreshChannel(const std::string& address, const ClientOptions& options);

  // The channel for one call. Names are looked up only as long as it is being asked for.
  std::shared_ptr<grpc::Channel> Get();

 private:
  using Clock = std::chrono::steady_clock;

  const std::string address_;
  const ClientOptions options_;
  const std::shared_ptr<grpc::ChannelCredentials> credentials_;
  std::mutex mutex_;
  // The next takes over once it has reached a server, so a lookup that fails does no harm.
  std::shared_ptr<grpc::Channel> current_, next_;
  Clock::time_point last_look_ = Clock::now();
};

}  // namespace frustum
