#pragma once

#include <chrono>
#include <condition_variable>
#include <list>
#include <mutex>
#include <stop_token>
#include <unordered_map>

#include "server/rpc/caller.h"

namespace frustum::server {

// Lets so many calls through at once. A place that comes free goes to the caller that holds the
// fewest, and to each of equals in rotation. One caller's calls go in the order in which they came,
// except that those that have worked long let the others pass. Safe to use from many threads.
class Turnstile {
 public:
  using Clock = std::chrono::steady_clock;

  explicit Turnstile(int places) : free_(places) {}

  // Waits for a place, for a call that has worked so long already. Returns false, with no place, if
  // it was stopped first.
  bool Enter(const Caller& caller, Clock::duration worked, const std::stop_token& stop);
  void Leave(const Caller& caller);

  size_t waiting() const;

 private:
  // Of one of a caller's groups, for as long as that has a call inside or waiting.
  struct Account {
    int calls = 0, places = 0;
    uint64_t last_in_line = 0;  // When it came, or was last let in.
  };

  struct Waiter {
    std::array<Account*, Caller::kLevels> accounts;
    Clock::time_point due;
    std::condition_variable_any wake;
    bool admitted = false;
  };

  static bool GoesBefore(const Waiter& a, const Waiter& b);
  void AdmitNext();
  void Forget(const Caller& caller, int places);

  mutable std::mutex mutex_;
  int free_;
  uint64_t ticks_ = 0;
  std::array<std::unordered_map<size_t, Account>, Caller::kLevels> accounts_;
  std::list<Waiter*> waiting_;
};

}  // namespace frustum::server
