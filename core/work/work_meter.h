#pragma once

#include <atomic>
#include <cstdint>
#include <stdexcept>

namespace frustum {

struct TooMuchWork : std::runtime_error {
  TooMuchWork() : std::runtime_error("the work is past its allowance") {}
};

// Counts the work that the size of a scene does not foretell, as it is done: one unit for each
// transparent fragment, for each test of a ray against a box or a triangle, and for the pixels of
// objects drawn alone and of photographs that are resampled. The sum depends on neither the threads
// nor the instruction set. Safe to use from many threads.
class WorkMeter {
 public:
  explicit WorkMeter(uint64_t allowance) : allowance_(allowance) {}

  // Throws TooMuchWork once the sum is past the allowance.
  void Spend(uint64_t units) {
    if (spent_.fetch_add(units, std::memory_order_relaxed) + units > allowance_)
      throw TooMuchWork();
  }

  uint64_t spent() const { return spent_; }

 private:
  const uint64_t allowance_;
  std::atomic<uint64_t> spent_ = 0;
};

}  // namespace frustum
