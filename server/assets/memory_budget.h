#pragma once

#include <atomic>
#include <cstddef>

namespace frustum::server {

// The memory that all requests together may use. Safe to use from many threads.
class MemoryBudget {
 public:
  explicit MemoryBudget(size_t bytes) : capacity_(bytes) {}

  // Returns false, and takes nothing, if there is not so much left.
  bool Take(size_t bytes) {
    size_t used = used_;
    do {
      if (bytes > capacity_ - used) return false;
    } while (!used_.compare_exchange_weak(used, used + bytes));
    return true;
  }

  void GiveBack(size_t bytes) { used_ -= bytes; }

  size_t capacity() const { return capacity_; }
  size_t used() const { return used_; }

 private:
  const size_t capacity_;
  std::atomic<size_t> used_ = 0;
};

}  // namespace frustum::server
