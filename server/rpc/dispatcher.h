#pragma once

#include <list>
#include <thread>

#include "server/config.h"
#include "server/rpc/admission.h"
#include "server/rpc/grpc_exchange.h"
#include "server/rpc/methods.h"
#include "server/rpc/metrics.h"
#include "server/rpc/tokens.h"
#include "server/rpc/worker_pool.h"

namespace frustum::server {

// What every call goes through: admission before its first message is read, a thread, turns, a time
// limit, and one line in the log.
class Dispatcher {
 public:
  explicit Dispatcher(const ServerConfig& config);
  // Waits for the calls that are running.
  ~Dispatcher() { pool_.Join(); }

  // Hands a call to a worker, or refuses it. It runs on one of gRPC's threads, and never waits.
  RawReactor* Accept(const Method& method, grpc::CallbackServerContext& context);
  // Serves a call that needs no token on this thread, or refuses it. Requires a WorkerPool's
  // thread.
  void ServeHere(const Method& method, Exchange& exchange, const Caller& caller,
                 const std::string& peer);

  // Refuses calls from now on, as ones to try elsewhere. Returns when those that were admitted have
  // ended, or at the deadline.
  void Drain(std::chrono::system_clock::time_point deadline);

  Tokens& tokens() { return tokens_; }
  Metrics& metrics() { return metrics_; }

 private:
  // What the log says of a call.
  struct Arrival {
    const Method* method;
    std::string request_id, peer;
    Call::Clock::time_point time = Call::Clock::now();
  };

  // What an admitted call has from its arrival to its end.
  struct Visit {
    Visit(Dispatcher& dispatcher, Exchange& messages, const Caller& caller);

    Exchange& exchange;
    JobContext job;
    const Admission::Tenant tenant;
  };

  struct Running {
    const Call* call;
    Turn* turn;
    std::stop_source stop;
    bool overran = false;
  };

  // Seats a call, or returns why not.
  std::optional<RequestError> Admit(const Visit& visit);
  int OpenCalls() const { return pool_.busy() + calls_served_here_; }
  void Serve(const Arrival& arrival, Visit& visit);
  std::optional<RequestError> Run(const Method& method, Call& call, Turn& turn, Exchange& exchange);
  void Report(const Arrival& arrival, const grpc::Status& status,
              Call::Clock::duration time_in_queue);
  // Ends turns whose time is up, and calls that are past --max-seconds.
  void KeepTime(const std::stop_token& stop);
  std::string RequestIdOf(std::string_view given);

  const ServerConfig config_;
  Tokens tokens_;
  std::atomic<bool> draining_ = false;
  const std::string server_id_;
  std::atomic<uint64_t> calls_named_ = 0;
  std::atomic<int> calls_served_here_ = 0;
  Resources resources_;
  Admission admission_;
  Lanes lanes_;
  std::mutex mutex_;
  std::condition_variable_any any_running_;
  std::list<Running> running_;
  std::jthread timekeeper_;
  WorkerPool pool_;
  Metrics metrics_;
};

}  // namespace frustum::server
