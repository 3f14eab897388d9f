#pragma once

#include <chrono>
#include <map>
#include <string>

namespace frustum::client::web {

// A token bucket for each address, which holds a minute's worth.
class RateLimit {
 public:
  using Clock = std::chrono::steady_clock;

  explicit RateLimit(int per_minute) : per_minute_(per_minute) {}

  // Counts a request. Throws an HttpError if it is one too many.
  void Take(const std::string& address, Clock::time_point now);

  size_t addresses() const { return full_at_.size(); }

 private:
  const int per_minute_;
  // When each bucket will be full again. One that is full is forgotten.
  std::map<std::string, Clock::time_point> full_at_;
  Clock::time_point next_sweep_;
};

}  // namespace frustum::client::web
