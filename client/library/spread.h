// One sequence of replies, fetched in shares by several calls at once and handed over in order.
#pragma once

#include <condition_variable>
#include <map>
#include <thread>
#include <vector>

#include "client/library/caller.h"

namespace frustum {

// The replies with first <= index < end.
struct Share {
  uint32_t first, end;
};

template <class Response>
class Spread {
 public:
  // Returns false to stop.
  using Sink = std::function<bool(Response&)>;
  using Fetch = std::function<Status(Share, const Bounds&, const Sink&)>;

  Spread(Share all, uint32_t share_size, int calls, const Fetch& fetch)
      : fetch_(fetch),
        all_(all),
        share_size_(share_size),
        calls_(calls),
        next_(all.first),
        wanted_(all.first) {}

  // Calls the sink on this thread.
  Status Run(const Bounds& bounds, const Sink& sink) {
    std::vector<std::jthread> threads(calls_);
    for (std::jthread& thread : threads) {
      thread = std::jthread([this, own = bounds](const std::stop_token& stop) mutable {
        own.stop = stop;
        FetchShares(own);
      });
    }
    for (uint32_t first = all_.first; first < all_.end; first += share_size_) {
      Result result = Take(first);
      for (Response& reply : result.replies) {
        if (!sink(reply)) return {grpc::CANCELLED, "the caller stopped the stream"};
      }
      if (!result.status.ok()) return result.status;
    }
    return {};
  }

 private:
  struct Result {
    std::vector<Response> replies;
    Status status;
  };

  Result Take(uint32_t first) {
    std::unique_lock lock(mutex_);
    wanted_ = first;
    changed_.notify_all();
    changed_.wait(lock, [&] { return done_.contains(first); });
    return std::move(done_.extract(first).mapped());
  }

  // It runs only so far ahead of the sink, which bounds the memory.
  void FetchShares(const Bounds& bounds) {
    std::unique_lock lock(mutex_);
    while (changed_.wait(lock, bounds.stop,
                         [&] { return next_ < wanted_ + 2 * calls_ * share_size_; }) &&
           next_ < all_.end && !bounds.stop.stop_requested()) {
      const Share share = {next_, std::min(next_ + share_size_, all_.end)};
      next_ = share.end;
      lock.unlock();
      Result result;
      result.status = fetch_(share, bounds, [&](Response& reply) {
        result.replies.push_back(std::move(reply));
        return true;
      });
      lock.lock();
      done_.emplace(share.first, std::move(result));
      changed_.notify_all();
    }
  }

  const Fetch& fetch_;
  const Share all_;
  const uint32_t share_size_;
  const int calls_;
  std::mutex mutex_;
  std::condition_variable_any changed_;
  uint32_t next_, wanted_;
  std::map<uint32_t, Result> done_;
};

}  // namespace frustum
