#include "client/library/caller.h"

#include <condition_variable>
#include <random>

#include "client/library/diagnosis.h"
#include "frustum/contract.h"
#include "frustum/v1/error.pb.h"

namespace frustum {
namespace {

using Millis = std::chrono::milliseconds;

// What a broken connection, or a proxy that has lost its server, comes out as.
bool IsLostOnTheWay(grpc::StatusCode code) {
  return code == grpc::UNAVAILABLE || code == grpc::CANCELLED || code == grpc::INTERNAL ||
         code == grpc::UNKNOWN;
}

// HOST:PORT from gRPC's "ipv4:HOST:PORT" or "ipv6:%5BHOST%5D:PORT".
std::string AddressOfPeer(std::string peer) {
  if (!peer.starts_with("ipv")) return peer;
  peer.erase(0, peer.find(':') + 1);
  if (const size_t close = peer.find("%5D"); peer.starts_with("%5B") && close != std::string::npos)
    peer.replace(close, 3, "]").replace(0, 3, "[");
  return peer;
}

}  // namespace

bool Pause(Millis length, const Bounds& bounds) {
  const Bounds::Clock::time_point end = Bounds::Clock::now() + length;
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any().wait_until(lock, bounds.stop, std::min(bounds.deadline, end),
                                           [] { return false; });
  return !bounds.stop.stop_requested() && end < bounds.deadline;
}

Millis RandomTime(Millis shortest, Millis longest) {
  std::random_device random;
  return Millis(
      std::uniform_int_distribution<Millis::rep>(shortest.count(), longest.count())(random));
}

std::string TrailerOf(const grpc::ClientContext& context, const char* key) {
  const auto found = context.GetServerTrailingMetadata().find(key);
  if (found == context.GetServerTrailingMetadata().end()) return {};
  return {found->second.data(), found->second.size()};
}

Caller::Caller(const std::string& address, const ClientOptions& options)
    : address_(address),
      options_(options),
      fitness_(CheckOptions(options)),
      channel_(address, options) {}

void Caller::Warn(const std::string& message) {
  constexpr std::chrono::seconds kQuietTime(30);
  if (!options_.on_warning) return;
  const auto now = std::chrono::steady_clock::now();
  const std::scoped_lock lock(warning_mutex_);
  std::erase_if(recent_warnings_, [&](const auto& said) { return now - said.second > kQuietTime; });
  if (recent_warnings_.emplace(message, now).second) options_.on_warning(message);
}

grpc::Status Caller::Try(const Bounds& bounds, const Rpc& rpc, grpc::ClientContext& context) {
  context.set_deadline(bounds.deadline);
  if (!options_.token.empty()) context.AddMetadata("authorization", "Bearer " + options_.token);
  const std::stop_callback cancel(bounds.stop, [&] { context.TryCancel(); });
  grpc::Status status = rpc(context);
  if (status.error_code() == grpc::UNAVAILABLE && MeansSilence(status.error_message())) {
    Warn("the server at " + AddressOfPeer(context.peer()) +
         " has stopped answering; looking for one that does");
  }
  return status;
}

void Caller::CallOnce(const Bounds& bounds, const Rpc& rpc) {
  grpc::ClientContext context;
  if (fitness_.ok()) Try(bounds, rpc, context);
}

Status Caller::Call(const Bounds& bounds, const Rpc& rpc, const uint32_t* progress) {
  using Clock = std::chrono::steady_clock;
  constexpr Millis kFirstPause(20);
  constexpr Millis kLongestPause(2000);
  // However little patience there is, one replica's trouble does not fail a call.
  constexpr int kFewestTries = 4;
  constexpr Clock::time_point kNever = Clock::time_point::max();
  if (!fitness_.ok()) return fitness_;
  int tries = 0;
  Clock::time_point failing_since = kNever;
  Clock::time_point lost_since = kNever;
  for (Millis pause = kFirstPause;; pause = std::min(2 * pause, kLongestPause)) {
    grpc::ClientContext context;
    const uint32_t before = progress != nullptr ? *progress : 0;
    const grpc::Status status = Try(bounds, rpc, context);
    if (status.ok()) return {};

    v1::ErrorDetail detail;
    detail.ParseFromString(TrailerOf(context, kErrorDetailKey));
    const bool lost = detail.request_id().empty() && IsLostOnTheWay(status.error_code());
    // Short of memory for incoming messages, gRPC itself resets calls.
    const bool busy =
        detail.retryable() ||
        (status.error_code() == grpc::RESOURCE_EXHAUSTED && detail.request_id().empty() &&
         status.error_message().find("RST_STREAM") != std::string::npos);
    if (progress != nullptr && *progress != before) {
      tries = 0;
      failing_since = lost_since = kNever;
      pause = kFirstPause;
    }
    const Clock::time_point now = Clock::now();
    failing_since = std::min(failing_since, now);
    // A server that drains and then restarts is unreachable only from when it is gone.
    lost_since = lost ? std::min(lost_since, now) : kNever;
    const bool patient = busy ? now - failing_since < options_.retry_while_busy
                              : lost && now - lost_since < options_.retry_while_unreachable;
    const bool elsewhere =
        ++tries < kFewestTries && (busy || (lost && status.error_code() == grpc::UNAVAILABLE));
    if (bounds.stop.stop_requested() || !(patient || elsewhere)) {
      std::optional<std::string> cause;
      if (lost && !bounds.stop.stop_requested())
        cause = Diagnose(status.error_message(), address_, options_, bounds.deadline);
      return {.code = status.error_code(),
              .message = cause.value_or(status.error_message()),
              .field = detail.field(),
              .request_id = detail.request_id()};
    }
    Pause(RandomTime(pause / 2, pause), bounds);
  }
}

}  // namespace frustum
