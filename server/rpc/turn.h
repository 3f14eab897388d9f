// Calls take turns on the processors, and a turn ends by the clock.
#pragma once

#include <functional>
#include <optional>

#include "core/work/checkpoint.h"
#include "server/rpc/turnstile.h"

namespace frustum::server {

// Every call starts in the quick lane, and moves to the slow one when it has worked for a while. So
// a short call never waits for a long one, whatever either looked like.
struct Lanes {
  explicit Lanes(int threads) : quick(threads), slow(threads) {}

  Turnstile quick, slow;
};

// One call's place in the lanes. When its time is up, the place goes to the next call at once, and
// its threads wait at their next checkpoint. Work that has none cannot hold up the others, then.
// Safe to use from many threads.
class Turn {
 public:
  using Clock = std::chrono::steady_clock;

  // While others wait, a turn lasts so long.
  static constexpr auto kQuickTurn = std::chrono::milliseconds(10);
  static constexpr auto kSlowTurn = std::chrono::milliseconds(20);
  // With none waiting, a call that is only a little slow is spared the move to the slow lane.
  static constexpr auto kLongestQuickTurn = std::chrono::milliseconds(50);

  // Sets the pacer's handler: its checkpoints then wait for a turn, and throw after a stop.
  Turn(Lanes& lanes, const Caller& caller, Pacer& pacer, std::stop_token stop);
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;
  ~Turn();

  // Waits for a turn, unless it has one. Throws CANCELLED after a stop.
  void Take();
  // Gives up the turn, if it has one, and stops the clock until the next.
  void Leave();
  // Takes the turn away if its time is up. Call it every few milliseconds.
  void Review(Clock::time_point now);

  // In all, without the time spent waiting for a turn or after Leave.
  Clock::duration TimeWorked(Clock::time_point now = Clock::now()) const;
  Clock::duration TimeInQueue() const;

 private:
  // Both require `mutex_`.
  void GiveUpPlace();
  void StopClock(Clock::time_point now);

  Lanes& lanes_;
  const Caller caller_;
  Pacer& pacer_;
  const std::stop_token stop_;
  const std::stop_callback<std::function<void()>> interrupt_at_stop_;

  std::mutex taking_;  // One of the call's threads waits in the lane, and the others wait for this.
  mutable std::mutex mutex_;
  Turnstile* place_ = nullptr;
  std::optional<Clock::time_point> working_since_;
  Clock::duration worked_{}, queued_{};
};

}  // namespace frustum::server
