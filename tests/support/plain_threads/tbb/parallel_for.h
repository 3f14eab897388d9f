// As much of oneTBB as the project uses, on plain threads, for ThreadSanitizer.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <exception>
#include <mutex>
#include <thread>

#include "core/work/checkpoint.h"

namespace tbb {

struct simple_partitioner {};

template <class Index, class Body>
void parallel_for(Index first, Index end, const Body& body, simple_partitioner /*how*/ = {}) {
  static std::atomic<int> helpers = 0;
  std::atomic<Index> next = first;
  std::once_flag failed;
  std::exception_ptr failure;
  const auto work = [&, pacer = frustum::Pacer::OfThisThread()] {
    frustum::Pacer::SetForThisThread(pacer);
    try {
      for (Index i = next++; i < end; i = next++) body(i);
    } catch (...) {
      std::call_once(failed, [&] { failure = std::current_exception(); });
    }
  };
  const bool helped = ++helpers <= 4 && end - first > 1;
  std::thread helper = helped ? std::thread(work) : std::thread();
  work();
  if (helped) helper.join();
  --helpers;
  if (failure) std::rethrow_exception(failure);
}

template <class A, class B>
void parallel_invoke(const A& a, const B& b) {
  parallel_for(0, 2, [&](int i) { i == 0 ? a() : b(); });
}

template <class Index>
struct blocked_range {
  blocked_range(Index from, Index to, size_t least = 1) : first(from), last(to), grain(least) {}

  Index begin() const { return first; }
  Index end() const { return last; }
  size_t size() const { return last - first; }

  Index first, last;
  size_t grain;
};

template <class Index, class Body>
void parallel_for(const blocked_range<Index>& all, const Body& body) {
  parallel_for(size_t{0}, (all.last - all.first + all.grain - 1) / all.grain, [&](size_t i) {
    body(blocked_range<Index>{all.first + i * all.grain,
                              std::min(all.last, all.first + (i + 1) * all.grain)});
  });
}

struct task_arena {
  explicit task_arena(int /*threads*/) {}

  template <class Work>
  auto execute(const Work& work) {
    return work();
  }
};

// Only the thread that observes enters the arena. Its helpers get its pacer in parallel_for.
struct task_scheduler_observer {
  explicit task_scheduler_observer(task_arena& /*arena*/) {}
  virtual ~task_scheduler_observer() = default;

  void observe(bool on) { on ? on_scheduler_entry(false) : on_scheduler_exit(false); }
  virtual void on_scheduler_entry(bool /*is_helper*/) {}
  virtual void on_scheduler_exit(bool /*is_helper*/) {}
};

struct global_control {
  enum Setting { max_allowed_parallelism };
  global_control(Setting /*setting*/, size_t /*value*/) {}
};

namespace this_task_arena {

inline int max_concurrency() { return 2; }

template <class Work>
auto isolate(const Work& work) {
  return work();
}

}  // namespace this_task_arena
}  // namespace tbb
