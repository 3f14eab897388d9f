#pragma once

#include <condition_variable>
#include <list>
#include <mutex>
#include <stop_token>

namespace frustum::server {

// Lets so many threads through at once, in the order in which they came.
class Turnstile {
 public:
  explicit Turnstile(int places) : free_(places) {}

  // Waits for a place. Returns false, with no place, if it was stopped first.
  bool Enter(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    if (free_ > 0) {
      --free_;
      return true;
    }
    const auto self = waiting_.emplace(waiting_.end());
    const bool admitted = self->wake.wait(lock, stop, [&] { return self->admitted; });
    (admitted ? admitted_ : waiting_).erase(self);
    return admitted;
  }

  void Leave() {
    const std::scoped_lock lock(mutex_);
    if (waiting_.empty()) {
      ++free_;
      return;
    }
    admitted_.splice(admitted_.end(), waiting_, waiting_.begin());
    admitted_.back().admitted = true;
    admitted_.back().wake.notify_one();
  }

  size_t waiting() const {
    const std::scoped_lock lock(mutex_);
    return waiting_.size();
  }

 private:
  struct Waiter {
    std::condition_variable_any wake;
    bool admitted = false;
  };

  mutable std::mutex mutex_;
  int free_;
  std::list<Waiter> waiting_, admitted_;
};

}  // namespace frustum::server
