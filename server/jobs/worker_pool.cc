#include "server/jobs/worker_pool.h"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <condition_variable>
#include <mutex>

namespace frustum::server {

struct WorkerPool::State {
  // oneTBB counts a calling thread among those it allows, but no caller joins this arena.
  explicit State(int threads)
      : limit(tbb::global_control::max_allowed_parallelism, threads + 1),
        arena(threads, /*reserved_for_masters=*/0) {}

  tbb::global_control limit;
  tbb::task_arena arena;
  std::mutex mutex;
  std::condition_variable idle;
  int unfinished_jobs = 0;
};

WorkerPool::WorkerPool(int threads) : state_(std::make_unique<State>(threads)) {}

WorkerPool::~WorkerPool() {
  std::unique_lock lock(state_->mutex);
  state_->idle.wait(lock, [&] { return state_->unfinished_jobs == 0; });
}

void WorkerPool::Enqueue(std::function<void()> job) {
  {
    const std::scoped_lock lock(state_->mutex);
    ++state_->unfinished_jobs;
  }
  state_->arena.enqueue([state = state_.get(), job = std::move(job)] {
    job();
    const std::scoped_lock lock(state->mutex);
    if (--state->unfinished_jobs == 0) state->idle.notify_all();
  });
}

int WorkerPool::DefaultThreads() { return tbb::info::default_concurrency(); }

}  // namespace frustum::server
