#include "server/rpc/turn.h"

#include "server/request_error.h"

namespace frustum::server {

Turn::Turn(Lanes& lanes, const Caller& caller, Pacer& pacer, std::stop_token stop)
    : lanes_(lanes),
      caller_(caller),
      pacer_(pacer),
      stop_(std::move(stop)),
      interrupt_at_stop_(stop_, [this] { pacer_.Interrupt(); }) {
  pacer_.SetHandler([this] { Take(); });
  pacer_.Interrupt();
}

Turn::~Turn() {
  Leave();
  pacer_.SetHandler([] {});
}

void Turn::Take() {
  const std::scoped_lock one_thread(taking_);
  ThrowIfStopped(stop_);
  std::unique_lock lock(mutex_);
  if (place_ != nullptr) return;
  const Clock::time_point start = Clock::now();
  StopClock(start);
  const Clock::duration worked = worked_;
  Turnstile& lane = worked < kQuickTurn ? lanes_.quick : lanes_.slow;
  lock.unlock();
  const bool entered = lane.Enter(caller_, worked, stop_);
  lock.lock();
  working_since_ = Clock::now();
  queued_ += *working_since_ - start;
  if (entered) place_ = &lane;
  // In this order, so that the interruption by a stop is never lost.
  pacer_.Resume();
  if (stop_.stop_requested()) pacer_.Interrupt();
  ThrowIfStopped(stop_);
}

void Turn::Leave() {
  const std::scoped_lock lock(mutex_);
  GiveUpPlace();
  StopClock(Clock::now());
}

void Turn::Review(Clock::time_point now) {
  const std::scoped_lock lock(mutex_);
  if (place_ == nullptr) return;
  const bool is_quick = place_ == &lanes_.quick;
  const Clock::duration lasted = now - working_since_.value_or(now);
  if ((lasted >= (is_quick ? kQuickTurn : kSlowTurn) && place_->waiting() != 0) ||
      (is_quick && lasted >= kLongestQuickTurn))
    GiveUpPlace();
}

Turn::Clock::duration Turn::TimeWorked(Clock::time_point now) const {
  const std::scoped_lock lock(mutex_);
  return worked_ + (now - working_since_.value_or(now));
}

Turn::Clock::duration Turn::TimeInQueue() const {
  const std::scoped_lock lock(mutex_);
  return queued_;
}

void Turn::GiveUpPlace() {
  if (place_ != nullptr) std::exchange(place_, nullptr)->Leave(caller_);
  pacer_.Interrupt();
}

void Turn::StopClock(Clock::time_point now) {
  worked_ += now - std::exchange(working_since_, std::nullopt).value_or(now);
}

}  // namespace frustum::server
