#pragma once

#include <grpcpp/channel.h>
#include <grpcpp/client_context.h>

#include <map>
#include <stop_token>

#include "client/library/channel.h"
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

// Waits, and returns false if the bounds cut that short.
bool Pause(std::chrono::milliseconds length, const Bounds& bounds);

// So that callers who were refused together do not come back together.
std::chrono::milliseconds RandomTime(std::chrono::milliseconds shortest,
                                     std::chrono::milliseconds longest);

// One try. It should make its stub anew from Caller::channel.
using Rpc = std::function<grpc::Status(grpc::ClientContext&)>;

// Makes RPCs, again and again while their failures are of a kind that passes.
class Caller {
 public:
  Caller(const std::string& address, const ClientOptions& options);

  // `progress`, if given, counts what the RPC has achieved. When that grows, patience starts anew.
  Status Call(const Bounds& bounds, const Rpc& rpc, const uint32_t* progress = nullptr);

  // For an RPC that can be done without.
  void CallOnce(const Bounds& bounds, const Rpc& rpc);

  // Passes a message to ClientOptions::on_warning, unless it has just had the same.
  void Warn(const std::string& message);

  std::shared_ptr<grpc::Channel> channel() { return channel_.Get(); }
  const ClientOptions& options() const { return options_; }
  // Not OK if the options allow no call.
  const Status& fitness() const { return fitness_; }

 private:
  grpc::Status Try(const Bounds& bounds, const Rpc& rpc, grpc::ClientContext& context);

  const std::string address_;
  const ClientOptions options_;
  const Status fitness_;
  FreshChannel channel_;
  std::mutex warning_mutex_;
  std::map<std::string, std::chrono::steady_clock::time_point> recent_warnings_;
};

// Empty if the call did not get it.
std::string TrailerOf(const grpc::ClientContext& context, const char* key);

}  // namespace frustum
