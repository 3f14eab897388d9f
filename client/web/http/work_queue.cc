#include "client/web/http/work_queue.h"

#include <fmt/core.h>

#include <algorithm>

#include "client/web/http/message.h"

namespace frustum::client::web {

WorkQueue::WorkQueue(int threads, int most_open) : most_open_(most_open) {
  for (int i = 0; i < threads; ++i) threads_.emplace_back([this] { Work(); });
}

WorkQueue::~WorkQueue() {
  {
    const std::scoped_lock lock(mutex_);
    closing_ = true;
  }
  changed_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void WorkQueue::CheckRoom() const {
  const std::scoped_lock lock(mutex_);
  if (open_ >= most_open_)
    throw HttpError(503, fmt::format("the server is busy with {} requests of this kind; try again "
                                     "in a moment",
                                     open_));
}

// Only one thread adds work, so the room cannot be gone by the time that the lock is held.
void WorkQueue::Add(const std::string& address, std::function<void()> work) {
  CheckRoom();
  {
    const std::scoped_lock lock(mutex_);
    auto caller = std::ranges::find(callers_, address, &Caller::address);
    if (caller == callers_.end()) caller = callers_.insert(caller, {address});
    caller->work.push_back(std::move(work));
    ++open_;
  }
  changed_.notify_one();
}

void WorkQueue::Work() {
  for (std::unique_lock lock(mutex_);; --open_) {
    changed_.wait(lock, [&] { return closing_ || !callers_.empty(); });
    if (callers_.empty()) return;
    Caller& caller = callers_.front();
    std::function<void()> work = std::move(caller.work.front());
    caller.work.pop_front();
    caller.work.empty() ? callers_.pop_front()
                        : callers_.splice(callers_.end(), callers_, callers_.begin());
    lock.unlock();
    std::exchange(work, nullptr)();
    lock.lock();
  }
}

}  // namespace frustum::client::web
