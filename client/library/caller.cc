#include "client/library/caller.h"

#include <condition_variable>
#include <random>

#include "client/library/channel.h"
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

// Of a random length, so that callers who were refused together do not come back together.
void Pause(Millis longest, const Bounds& bounds) {
  std::random_device random;
  const Millis length(
      std::uniform_int_distribution<Millis::rep>(longest.count() / 2, longest.count())(random));
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any().wait_until(lock, bounds.stop,
                                           std::min(bounds.deadline, Bounds::Clock::now() + length),
                                           [] { return false; });
}

}  // namespace

std::string TrailerOf(const grpc::ClientContext& context, const char* key) {
  const auto found = context.GetServerTrailingMetadata().find(key);
  if (found == context.GetServerTrailingMetadata().end()) return {};
  return {found->second.data(), found->second.size()};
}

Caller::Caller(const std::string& address, const ClientOptions& options)
    : options_(options), channel_(OpenChannel(address, options)) {}

Status Caller::Call(const Bounds& bounds, const Rpc& rpc, const uint32_t* progress) const {
  constexpr Millis kFirstPause(50);
  constexpr Millis kLongestPause(2000);
  // gRPC aborts on metadata that is not printable.
  if (!std::ranges::all_of(options_.token, [](char c) { return c > ' ' && c <= '~'; }))
    return {grpc::UNAUTHENTICATED, "the token has a space, or a character that is not ASCII"};
  std::optional<std::chrono::steady_clock::time_point> failing_since;
  for (Millis pause = kFirstPause;; pause = std::min(2 * pause, kLongestPause)) {
    grpc::ClientContext context;
    context.set_deadline(bounds.deadline);
    if (!options_.token.empty()) context.AddMetadata("authorization", "Bearer " + options_.token);
    const uint32_t before = progress != nullptr ? *progress : 0;
    const std::stop_callback cancel(bounds.stop, [&] { context.TryCancel(); });
    const grpc::Status status = rpc(context);
    if (status.ok()) return {};

    v1::ErrorDetail detail;
    detail.ParseFromString(TrailerOf(context, kErrorDetailKey));
    const bool lost = detail.request_id().empty() && IsLostOnTheWay(status.error_code());
    // Short of memory for incoming messages, gRPC itself resets calls.
    const bool busy =
        detail.retryable() ||
        (status.error_code() == grpc::RESOURCE_EXHAUSTED && detail.request_id().empty() &&
         status.error_message().find("RST_STREAM") != std::string::npos);
    const auto now = std::chrono::steady_clock::now();
    if (!failing_since || (progress != nullptr && *progress != before)) {
      failing_since = now;
      pause = kFirstPause;
    }
    const Millis patience =
        busy ? options_.retry_while_busy : (lost ? options_.retry_while_unreachable : Millis(0));
    if (bounds.stop.stop_requested() || now - *failing_since >= patience) {
      return {.code = status.error_code(),
              .message = status.error_message(),
              .field = detail.field(),
              .request_id = detail.request_id()};
    }
    Pause(pause, bounds);
  }
}

}  // namespace frustum
