#pragma once

#include <functional>
#include <stop_token>

#include "server/context/resources.h"
#include "server/request_error.h"

namespace frustum::server {

// What one request works with, and what it has to tell the server as it goes. For one thread.
class JobContext {
 public:
  // `before_long_work` may wait until the server has room for such work.
  explicit JobContext(Resources& shared, std::stop_token stop_token = {},
                      std::function<void()> before_long_work = {})
      : resources(shared),
        limits(shared.limits),
        stop(std::move(stop_token)),
        before_long_work_(std::move(before_long_work)) {}
  JobContext(const JobContext&) = delete;
  JobContext& operator=(const JobContext&) = delete;
  ~JobContext() { Release(held_bytes_); }

  // Counts memory against the server's budget, before it is allocated. The memory stays counted
  // until it is released or the request ends. Throws RESOURCE_EXHAUSTED.
  void Hold(size_t bytes);
  void Release(size_t bytes);
  size_t most_held_bytes() const { return most_held_bytes_; }

  // Holds memory until the end of a scope.
  class Loan {
   public:
    Loan(JobContext& context, size_t bytes) : context_(context), bytes_(bytes) {
      context.Hold(bytes);
    }
    Loan(const Loan&) = delete;
    Loan& operator=(const Loan&) = delete;
    ~Loan() { context_.Release(bytes_); }

   private:
    JobContext& context_;
    size_t bytes_;
  };

  // Tells the server of work to come that takes about as long as drawing so many pixels or
  // triangles. Once the sum is large, the call waits for its turn among the long ones.
  void Expect(uint64_t work);
  void ExpectLongWork() { Expect(kMostShortWork + 1); }

  void ThrowIfStopped() const { server::ThrowIfStopped(stop); }

  Resources& resources;
  const Limits& limits;
  const std::stop_token stop;

 private:
  // This much work takes some tens of milliseconds.
  static constexpr uint64_t kMostShortWork = 5'000'000;

  std::function<void()> before_long_work_;
  size_t held_bytes_ = 0, most_held_bytes_ = 0;
  uint64_t work_ = 0;
};

}  // namespace frustum::server
