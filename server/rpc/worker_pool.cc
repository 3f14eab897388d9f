#include "server/rpc/worker_pool.h"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>
#include <tbb/task_scheduler_observer.h>

#include <atomic>
#include <condition_variable>
#include <list>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include "core/work/checkpoint.h"
#include "system/heap.h"
#include "system/precondition.h"

namespace frustum::server {
namespace {

// Makes every thread obey one pacer for as long as it works in an arena.
class ArenaPacer final : public tbb::task_scheduler_observer {
 public:
  explicit ArenaPacer(tbb::task_arena& arena) : task_scheduler_observer(arena) { observe(true); }
  ~ArenaPacer() override { observe(false); }

  void on_scheduler_entry(bool /*is_helper*/) override { Pacer::SetForThisThread(&pacer_); }
  void on_scheduler_exit(bool /*is_helper*/) override { Pacer::SetForThisThread(nullptr); }

 private:
  Pacer pacer_;
};

}  // namespace

struct WorkerPool::State {
  struct Worker {
    std::condition_variable_any wake;
    std::function<void()> job;
    std::jthread thread;
  };

  State(int thread_count, int most)
      : limit(tbb::global_control::max_allowed_parallelism, thread_count),
        threads(thread_count),
        most_calls(most) {}

  // An arena of its own keeps the thread from taking up a piece of another call's work.
  void Serve(Worker& self, const std::stop_token& stop) {
    // There is an arena for about each drawing thread. Later workers share them, and would only
    // hold them up.
    if (heaps_prepared++ <= threads) PrepareHeapOfThread();
    tbb::task_arena arena(threads);
    ArenaPacer pacer(arena);
    std::unique_lock lock(mutex);
    while (self.wake.wait(lock, stop, [&] { return self.job != nullptr; })) {
      std::function<void()> job = std::exchange(self.job, nullptr);
      lock.unlock();
      arena.execute(std::exchange(job, nullptr));
      lock.lock();
      idle.push_back(&self);
    }
  }

  tbb::global_control limit;
  const int threads;
  const size_t most_calls;
  std::atomic<int> heaps_prepared = 0;
  std::mutex mutex;
  // Workers are taken from the back, where the most recently busy has the warmest cache.
  std::vector<Worker*> idle, reserved;
  std::list<Worker> workers;
};

WorkerPool::WorkerPool(int threads, int most_calls)
    : state_(std::make_unique<State>(threads, most_calls)) {}

WorkerPool::~WorkerPool() { Join(); }

void WorkerPool::Join() {
  for (State::Worker& worker : state_->workers) worker.thread = {};
}

bool WorkerPool::Reserve() {
  State& state = *state_;
  const std::scoped_lock lock(state.mutex);
  if (state.idle.empty()) {
    if (state.workers.size() == state.most_calls) return false;
    State::Worker& worker = state.workers.emplace_back();
    try {
      worker.thread = std::jthread([&](const std::stop_token& stop) { state.Serve(worker, stop); });
    } catch (const std::system_error&) {
      state.workers.pop_back();
      return false;
    }
    state.idle.push_back(&worker);
  }
  state.reserved.push_back(state.idle.back());
  state.idle.pop_back();
  return true;
}

void WorkerPool::Start(std::function<void()> job) {
  std::unique_lock lock(state_->mutex);
  FRUSTUM_REQUIRE(!state_->reserved.empty());
  State::Worker& worker = *state_->reserved.back();
  state_->reserved.pop_back();
  worker.job = std::move(job);
  lock.unlock();
  worker.wake.notify_one();
}

int WorkerPool::busy() const {
  const std::scoped_lock lock(state_->mutex);
  return static_cast<int>(state_->workers.size() - state_->idle.size());
}

}  // namespace frustum::server
