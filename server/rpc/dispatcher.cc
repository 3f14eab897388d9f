#include "server/rpc/dispatcher.h"

#include <random>

#include "frustum/contract.h"
#include "server/rpc/outcome.h"
#include "system/heap.h"

namespace frustum::server {
namespace {

using Seconds = std::chrono::duration<double>;

constexpr const char* kDisplaced =
    "the server is full, and this caller has more than its share of it; try again";

RequestError ServerIsFull() {
  return RequestError::Retryable(grpc::RESOURCE_EXHAUSTED,
                                 "the server has as many calls as it takes; try again");
}

class Refusal final : public RawReactor {
 public:
  explicit Refusal(const grpc::Status& status) { Finish(status); }

 private:
  void OnDone() override { delete this; }
};

std::string_view MetadataOf(const grpc::CallbackServerContext& context, const char* key) {
  const auto found = context.client_metadata().find(key);
  if (found == context.client_metadata().end()) return {};
  return {found->second.data(), found->second.size()};
}

}  // namespace

Dispatcher::Dispatcher(const ServerConfig& config)
    : config_(config),
      tokens_(config.tokens),
      server_id_(fmt::format("{:08x}", std::random_device()())),
      resources_(config.resources, config.threads),
      admission_(config.max_calls),
      lanes_(config.threads),
      timekeeper_([this](const std::stop_token& stop) { KeepTime(stop); }),
      // A displaced call keeps its thread for a moment after it has lost its seat.
      pool_(config.threads, 2 * config.max_calls) {
  const auto gauge = [&](const char* name, const char* help, auto read) {
    metrics_.AddGauge(name, help, [=] { return static_cast<double>(read()); });
  };
  gauge("frustum_calls_open", "Calls that are admitted and have not ended.",
        [this] { return OpenCalls(); });
  gauge("frustum_calls_waiting", "Those of them that wait for a turn.",
        [this] { return lanes_.quick.waiting() + lanes_.slow.waiting(); });
  gauge("frustum_request_memory_bytes", "Memory that calls hold.",
        [this] { return resources_.memory.used(); });
  gauge("frustum_request_memory_limit_bytes", "The most that they may.",
        [this] { return resources_.memory.capacity(); });
  gauge("frustum_asset_cache_bytes", "Memory that assets and trees take.",
        [this] { return resources_.assets.used_bytes(); });
  gauge("frustum_asset_cache_limit_bytes", "The most that they may.",
        [this] { return resources_.assets.capacity_bytes(); });
}

Dispatcher::Visit::Visit(Dispatcher& dispatcher, Exchange& messages, const Caller& caller)
    : exchange(messages),
      job(dispatcher.resources_, exchange.stop().get_token(),
          [this, &dispatcher](size_t bytes) {
            return dispatcher.admission_.MakeRoomInMemory(tenant, bytes);
          }),
      tenant{.caller = caller,
             .held_bytes = [this] { return job.held_bytes(); },
             .idle_time = [this] { return exchange.IdleTime(); },
             .displace = [this] { exchange.Displace(); }} {}

std::string Dispatcher::RequestIdOf(std::string_view given) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '.' || c == '-' || c == '_';
  };
  if (!given.empty() && given.size() <= 64 && std::ranges::all_of(given, is_plain))
    return std::string(given);
  return fmt::format("{}-{}", server_id_, ++calls_named_);
}

std::optional<RequestError> Dispatcher::Admit(const Visit& visit) {
  if (draining_)
    return RequestError::Retryable(grpc::UNAVAILABLE, "the server is shutting down; try again");
  if (!admission_.Enter(visit.tenant)) return ServerIsFull();
  return std::nullopt;
}

RawReactor* Dispatcher::Accept(const Method& method, grpc::CallbackServerContext& context) {
  const Arrival arrival = {&method, RequestIdOf(MetadataOf(context, kRequestIdKey)),
                           context.peer()};
  const auto exchange = std::make_shared<GrpcExchange>(context, Seconds(config_.stall_seconds));
  const auto visit = std::make_shared<Visit>(*this, *exchange, CallerOf(context));
  std::optional<RequestError> refusal =
      tokens_.Admit(MetadataOf(context, "authorization"))
          ? Admit(*visit)
          : RequestError(grpc::UNAUTHENTICATED,
                         "the call has no bearer token that this server knows");
  if (!refusal && !pool_.Reserve()) {
    admission_.Leave(visit->tenant);
    refusal = ServerIsFull();
  }
  if (refusal) {
    const Ending ending = EndingOf(refusal, server_id_, arrival.request_id);
    AddTrailers(ending, context);
    Report(arrival, ending.status, {});
    return new Refusal(ending.status);
  }
  exchange->Open();
  pool_.Start([this, arrival, exchange, visit] { Serve(arrival, *visit); });
  return exchange.get();
}

void Dispatcher::ServeHere(const Method& method, Exchange& exchange, const Caller& caller,
                           const std::string& peer) {
  const Arrival arrival = {&method, RequestIdOf({}), peer};
  Visit visit(*this, exchange, caller);
  ++calls_served_here_;
  if (const std::optional<RequestError> refusal = Admit(visit)) {
    const Ending ending = EndingOf(refusal, server_id_, arrival.request_id);
    exchange.End(ending, {});
    Report(arrival, ending.status, {});
  } else {
    Serve(arrival, visit);
  }
  --calls_served_here_;
}

void Dispatcher::Drain(std::chrono::system_clock::time_point deadline) {
  draining_ = true;
  while (OpenCalls() > 0 && std::chrono::system_clock::now() < deadline)
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
}

void Dispatcher::Serve(const Arrival& arrival, Visit& visit) {
  constexpr size_t kBytesWorthReturning = size_t{256} << 20;
  Exchange& exchange = visit.exchange;
  Turn turn(lanes_, visit.tenant.caller, *Pacer::OfThisThread(), visit.job.stop);
  Call call(exchange, visit.job, turn);
  const Ending ending =
      EndingOf(Run(*arrival.method, call, turn, exchange), server_id_, arrival.request_id);
  const bool is_late = exchange.IsLate();
  grpc::Status status = ending.status;
  if (!exchange.End(ending, call.TakeLast()) && status.ok())
    status = {grpc::CANCELLED, "the caller is gone"};
  visit.job.ReleaseAll();
  admission_.Leave(visit.tenant);
  if (exchange.displaced() && !status.ok()) {
    status = {grpc::RESOURCE_EXHAUSTED, kDisplaced};
  } else if (exchange.stalled()) {
    status = {grpc::DEADLINE_EXCEEDED, "the caller stopped reading or sending"};
  } else if (is_late && status.error_code() == grpc::CANCELLED) {
    status = {grpc::DEADLINE_EXCEEDED, "the caller's deadline passed"};
  }
  Report(arrival, status, turn.TimeInQueue());
  if (call.context().most_held_bytes() > kBytesWorthReturning) ReturnFreedMemory();
}

std::optional<RequestError> Dispatcher::Run(const Method& method, Call& call, Turn& turn,
                                            Exchange& exchange) {
  std::unique_lock lock(mutex_);
  const auto entry = running_.insert(running_.end(), {&call, &turn, exchange.stop()});
  lock.unlock();
  any_running_.notify_one();
  std::optional<RequestError> failure = FailureOf([&] { method.serve(call); });
  lock.lock();
  if (failure && entry->overran) {
    failure.emplace(grpc::DEADLINE_EXCEEDED,
                    fmt::format("a reply took more than the server's --max-seconds of {}",
                                config_.max_seconds));
  } else if (failure && exchange.displaced()) {
    failure = RequestError::Retryable(grpc::RESOURCE_EXHAUSTED, kDisplaced);
  }
  running_.erase(entry);
  return failure;
}

void Dispatcher::KeepTime(const std::stop_token& stop) {
  constexpr auto kTick = std::chrono::milliseconds(2);
  std::unique_lock lock(mutex_);
  while (any_running_.wait(lock, stop, [&] { return !running_.empty(); }) &&
         !stop.stop_requested()) {
    lock.unlock();
    std::this_thread::sleep_for(kTick);
    lock.lock();
    const Call::Clock::time_point now = Call::Clock::now();
    for (Running& running : running_) {
      running.turn->Review(now);
      if (running.call->TimeOnReply(now) < Seconds(config_.max_seconds)) continue;
      running.overran = true;
      running.stop.request_stop();
    }
  }
}

void Dispatcher::Report(const Arrival& arrival, const grpc::Status& status,
                        Call::Clock::duration time_in_queue) {
  const double seconds = Seconds(Call::Clock::now() - arrival.time).count();
  const auto millis = [](double s) { return std::round(1e5 * s) / 100; };
  const char* code = NameOf(status.error_code());
  metrics_.CountCall(arrival.method->name, code, seconds, Seconds(time_in_queue).count());
  Log(status.error_code() == grpc::INTERNAL ? LogLevel::kError : LogLevel::kInfo, "call",
      {{"request_id", arrival.request_id},
       {"method", arrival.method->name},
       {"code", code},
       {"millis", millis(seconds)},
       {"queue_millis", millis(Seconds(time_in_queue).count())},
       {"peer", arrival.peer},
       {"error", status.error_message()}});
}

}  // namespace frustum::server
