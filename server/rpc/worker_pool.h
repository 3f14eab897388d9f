#pragma once

#include <functional>
#include <memory>

namespace frustum::server {

// A thread for each call that is being served, so that gRPC's own are never kept busy. A call's
// parallel loops run on its thread and on helpers that all calls share, `threads` in all. All
// that work on one job obey the same Pacer, which no other running job has.
class WorkerPool {
 public:
  WorkerPool(int threads, int most_calls);
  ~WorkerPool();

  // Sets a thread aside for one job. Returns false if the most are already set aside or running.
  bool Reserve();
  // Runs a job on a reserved thread, and returns at once. Requires a reservation. The job must not
  // throw.
  void Start(std::function<void()> job);

  // Waits for the jobs that are running. No more may start.
  void Join();

  int busy() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace frustum::server
