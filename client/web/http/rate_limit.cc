#include "client/web/http/rate_limit.h"

#include <fmt/core.h>

#include "client/web/http/message.h"

namespace frustum::client::web {

void RateLimit::Take(const std::string& address, Clock::time_point now) {
  constexpr Clock::duration kMinute = std::chrono::minutes(1);
  if (now >= next_sweep_) {
    std::erase_if(full_at_, [&](const auto& bucket) { return bucket.second <= now; });
    next_sweep_ = now + kMinute;
  }
  Clock::time_point& full_at = full_at_.try_emplace(address, now).first->second;
  const Clock::time_point later = std::max(full_at, now) + kMinute / per_minute_;
  if (later > now + kMinute) {
    const auto wait = std::chrono::ceil<std::chrono::seconds>(later - now - kMinute).count();
    throw HttpError(429,
                    fmt::format("one address may send {} uploads a minute; try again in {} s",
                                per_minute_, wait),
                    "", {{"Retry-After", std::to_string(wait)}});
  }
  full_at = later;
}

}  // namespace frustum::client::web
