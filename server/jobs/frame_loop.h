// How the frames of a batch are shared out among threads.
#pragma once

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>

#include "core/work/checkpoint.h"

namespace frustum::server {

// Calls `work(thread, frame)` for each frame, with at most so many threads, numbered from 0.
// Threads that find no frame left help with the parallel loops inside the others'.
//
// If any frame throws, this throws what the first such frame did, as a plain loop would.
template <class Work>
void ForEachFrame(int count, int threads, const Work& work) {
  std::atomic<int> next = 0;
  std::atomic<int> end = count;
  std::mutex mutex;
  std::exception_ptr failure;
  const auto run = [&](int thread) {
    for (int frame = next++; frame < end; frame = next++) {
      try {
        Checkpoint();
        work(thread, frame);
      } catch (...) {
        const std::scoped_lock lock(mutex);
        if (frame > end) return;
        end = frame;
        failure = std::current_exception();
      }
    }
  };
  // Isolation keeps a thread that waits inside one frame from starting another.
  tbb::parallel_for(
      0, std::min(count, threads),
      [&](int thread) { tbb::this_task_arena::isolate([&] { run(thread); }); },
      tbb::simple_partitioner());
  if (failure) std::rethrow_exception(failure);
}

}  // namespace frustum::server
