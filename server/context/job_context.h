#pragma once

#include <atomic>
#include <functional>
#include <stop_token>

#include "core/work/checkpoint.h"
#include "server/context/resources.h"
#include "server/request_error.h"

namespace frustum::server {

// What one request works with, and what it has to tell the server as it goes. Safe to use from
// many threads.
class JobContext {
 public:
  // `make_room(bytes)` is called when others have the memory. It returns whether it freed any.
  explicit JobContext(Resources& shared, std::stop_token stop_token = {},
                      std::function<bool(size_t)> make_room = {})
      : resources(shared),
        limits(shared.limits),
        stop(std::move(stop_token)),
        make_room_(std::move(make_room)) {}
  // A context for one piece of a request's work. What it holds counts as the request's, but is
  // released when the piece is done.
  struct PieceOf {
    JobContext& whole;
  };
  explicit JobContext(PieceOf piece)
      : resources(piece.whole.resources),
        limits(piece.whole.limits),
        stop(piece.whole.stop),
        whole_(&piece.whole) {}
  JobContext(const JobContext&) = delete;
  JobContext& operator=(const JobContext&) = delete;
  ~JobContext() { ReleaseAll(); }

  // Counts memory against the server's budget, before it is allocated. The memory stays counted
  // until it is released or the request ends. Throws RESOURCE_EXHAUSTED.
  void Hold(size_t bytes);
  void Release(size_t bytes);
  // Call it when all that the request has allocated is freed.
  void ReleaseAll();
  size_t held_bytes() const { return held_bytes_; }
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

  // Finds what the asset cache keeps under a key, or else calls `make` and offers it the result. If
  // it has no room, the request holds the memory. A key must start with a word and a colon that
  // stand for the type. No request can then name it.
  template <class T, class Make>
  std::shared_ptr<const T> FindOrDerive(const std::string& key, const Make& make) {
    return std::static_pointer_cast<const T>(FindOrDeriveAny(key, [&] {
      const std::shared_ptr<const T> made = make();
      return Derived{made, made->ResidentBytes()};
    }));
  }

  // May also wait for the call's next turn.
  void ThrowIfStopped() const {
    Checkpoint();
    server::ThrowIfStopped(stop);
  }

  Resources& resources;
  const Limits& limits;
  const std::stop_token stop;

 private:
  void TakeFromBudget(size_t bytes);
  std::shared_ptr<const void> FindOrDeriveAny(const std::string& key,
                                              const std::function<Derived()>& make);

  JobContext* const whole_ = nullptr;
  std::function<bool(size_t)> make_room_;
  std::atomic<size_t> held_bytes_ = 0;
  std::atomic<size_t> most_held_bytes_ = 0;
};

}  // namespace frustum::server
