#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <list>
#include <mutex>

#include "server/rpc/caller.h"

namespace frustum::server {

// Which calls the server holds. One caller may fill it while no other wants it. When seats or
// memory run out, a call of the caller that has the most is displaced, provided that this caller
// then still has as much as the one that asks. Safe to use from many threads.
class Admission {
 public:
  using Clock = std::chrono::steady_clock;

  // What is known of an admitted call. The functions are called under a lock, and must not wait.
  struct Tenant {
    Caller caller;
    std::function<size_t()> held_bytes;
    // For how long it has been waiting for its caller.
    std::function<Clock::duration()> idle_time;
    // Makes the call end soon.
    std::function<void()> displace;
  };

  explicit Admission(size_t seats) : seats_(seats) {}

  // Seats a call, if there is a seat or one can be made. The tenant must then stay until Leave.
  bool Enter(const Tenant& tenant);
  void Leave(const Tenant& tenant);

  // Displaces a call for one that lacks so much memory, and waits a moment for it to leave. Returns
  // false if there is none that may be displaced.
  bool MakeRoomInMemory(const Tenant& tenant, size_t bytes);

 private:
  using Weigh = std::function<size_t(const Tenant&)>;

  // Returns the call that was displaced so that a caller could have `more`, or null.
  const Tenant* Displace(const Caller& caller, size_t more, const Weigh& weigh);

  const size_t seats_;
  std::mutex mutex_;
  std::condition_variable left_;
  std::list<const Tenant*> seated_, displaced_;  // The newest first.
};

}  // namespace frustum::server
