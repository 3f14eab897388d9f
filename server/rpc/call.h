// What every handler shares: cancellation in, one status conversion, one log line out.
#pragma once

#include <grpcpp/server_context.h>
#include <grpcpp/support/server_callback.h>

#include <chrono>
#include <functional>
#include <stop_token>

#include "server/jobs/worker_pool.h"

namespace frustum::server {

using Work = std::function<void(const std::stop_token&)>;

class Call {
 public:
  Call(const char* method, grpc::CallbackServerContext* context)
      : method_(method), context_(context) {}

  // Runs a part of the call, unless it is cancelled, and turns what that throws into a status.
  grpc::Status Try(const Work& work);

  // From any thread. gRPC also cancels a call when its deadline passes.
  void Cancel() { stop_.request_stop(); }

  // Logs the call's end, and returns its status.
  const grpc::Status& End(const grpc::Status& status) const;

 private:
  const char* method_;
  grpc::CallbackServerContext* context_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::stop_source stop_;
};

// A whole unary call, whose work is done on the pool.
grpc::ServerUnaryReactor* RunUnary(const char* method, grpc::CallbackServerContext* context,
                                   WorkerPool& pool, Work work);

}  // namespace frustum::server
