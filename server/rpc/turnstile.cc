#include "server/rpc/turnstile.h"

#include <algorithm>
#include <tuple>

namespace frustum::server {
namespace {

// A call lets pass those that come within a multiple of the time that it has worked, so that a
// young call passes a whole round of old ones. The limit keeps a run of young calls from starving
// an old one.
constexpr int kWaitPerTimeWorked = 10;
// Calls of a few turns keep their order. Else a steady flow of them starves each that needs one
// more.
constexpr Turnstile::Clock::duration kWorkWithoutWaiting = std::chrono::seconds(1);
constexpr Turnstile::Clock::duration kMostWaitForYounger = std::chrono::seconds(5);

}  // namespace

bool Turnstile::Enter(const Caller& caller, Clock::duration worked, const std::stop_token& stop) {
  Waiter self;
  std::unique_lock lock(mutex_);
  self.due = Clock::now() + std::clamp(kWaitPerTimeWorked * (worked - kWorkWithoutWaiting),
                                       Clock::duration::zero(), kMostWaitForYounger);
  for (size_t level = 0; level < Caller::kLevels; ++level) {
    Account& account = accounts_[level][caller.groups[level]];
    if (account.calls++ == 0) account.last_in_line = ++ticks_;
    self.accounts[level] = &account;
  }
  waiting_.push_back(&self);
  AdmitNext();
  if (self.wake.wait(lock, stop, [&] { return self.admitted; })) return true;
  waiting_.remove(&self);
  Forget(caller, 0);
  return false;
}

void Turnstile::Leave(const Caller& caller) {
  const std::scoped_lock lock(mutex_);
  Forget(caller, 1);
  ++free_;
  AdmitNext();
}

size_t Turnstile::waiting() const {
  const std::scoped_lock lock(mutex_);
  return waiting_.size();
}

bool Turnstile::GoesBefore(const Waiter& a, const Waiter& b) {
  const auto [own, other] = std::ranges::mismatch(a.accounts, b.accounts);
  if (own == a.accounts.end()) return a.due < b.due;
  return std::tie((*own)->places, (*own)->last_in_line) <
         std::tie((*other)->places, (*other)->last_in_line);
}

void Turnstile::AdmitNext() {
  if (free_ == 0 || waiting_.empty()) return;
  const auto first = std::ranges::min_element(
      waiting_, [](const Waiter* a, const Waiter* b) { return GoesBefore(*a, *b); });
  Waiter& next = **first;
  waiting_.erase(first);
  --free_;
  for (Account* account : next.accounts) {
    ++account->places;
    account->last_in_line = ++ticks_;
  }
  next.admitted = true;
  next.wake.notify_one();
}

void Turnstile::Forget(const Caller& caller, int places) {
  for (size_t level = 0; level < Caller::kLevels; ++level) {
    Account& account = accounts_[level].at(caller.groups[level]);
    account.places -= places;
    if (--account.calls == 0) accounts_[level].erase(caller.groups[level]);
  }
}

}  // namespace frustum::server
