#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <list>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

namespace frustum::client::web {

// Threads and the work that waits for them. Addresses take turns, so one that sends a great deal
// delays another by one piece of work at most.
class WorkQueue {
 public:
  WorkQueue(int threads, int most_open);
  WorkQueue(const WorkQueue&) = delete;
  WorkQueue& operator=(const WorkQueue&) = delete;
  // Waits for all the work.
  ~WorkQueue();

  // Both throw an HttpError if as much work as is allowed runs or waits. Work must not throw.
  void CheckRoom() const;
  void Add(const std::string& address, std::function<void()> work);

 private:
  struct Caller {
    std::string address;
    std::deque<std::function<void()>> work;
  };

  void Work();

  const int most_open_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::list<Caller> callers_;  // Those with work waiting, the next one first.
  int open_ = 0;
  bool closing_ = false;
  std::vector<std::thread> threads_;
};

}  // namespace frustum::client::web
