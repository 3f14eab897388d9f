#pragma once

#include <functional>
#include <memory>

namespace frustum::server {

// The threads that do all the work of requests, so that gRPC's own are never kept busy. A job's
// parallel loops run on the same threads, so one request can use them all and many can share them.
class WorkerPool {
 public:
  explicit WorkerPool(int threads);
  // Waits for the jobs that are queued or running.
  ~WorkerPool();

  // Returns at once. The job must not throw.
  void Enqueue(std::function<void()> job);

  // The processors that this process may run on.
  static int DefaultThreads();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace frustum::server
