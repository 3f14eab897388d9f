#pragma once

#include <grpcpp/channel.h>
#include <grpcpp/client_context.h>

#include <stop_token>

#include "frustum/client.h"

namespace frustum {

// When one of the library's calls has to end, however many RPCs it takes.
struct Bounds {
  using Clock = std::chrono::system_clock;

  explicit Bounds(const CallOptions& options)
      : deadline(options.timeout ? Clock::now() + *options.timeout : Clock::time_point::max()) {}

  Clock::time_point deadline;
  std::stop_token stop;
};

using Rpc = std::function<grpc::Status(grpc::ClientContext&)>;

// Makes RPCs, again and again while their failures are of a kind that passes.
class Caller {
 public:
  Caller(const std::string& address, const ClientOptions& options);

  // `progress`, if given, counts what the RPC has achieved. When that grows, patience starts anew.
  Status Call(const Bounds& bounds, const Rpc& rpc, const uint32_t* progress = nullptr) const;

  const std::shared_ptr<grpc::Channel>& channel() const { return channel_; }

 private:
  const ClientOptions options_;
  const std::shared_ptr<grpc::Channel> channel_;
};

// Empty if the call did not get it.
std::string TrailerOf(const grpc::ClientContext& context, const char* key);

}  // namespace frustum
