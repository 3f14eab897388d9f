// How a frame's tiles are shared out among threads.
#pragma once

#include <tbb/parallel_for.h>

#include <atomic>
#include <mutex>
#include <optional>

#include "core/raster/tile_grid.h"
#include "core/visibility/method.h"

namespace frustum {

// The tiles of one row with first <= column < end.
struct TileRun {
  int row, first, end;
};

// Hands out runs that get shorter as the work runs out, so that threads write long rows of memory
// and still finish together.
class TileQueue {
 public:
  TileQueue(const View& view, int threads)
      : columns_(TileGrid{view.window}.Columns()),
        count_(TileGrid{view.window}.Count()),
        threads_(threads) {}

  std::optional<TileRun> Next() {
    constexpr int kRunsPerThread = 8;
    for (int first = next_; first < count_;) {
      const int column = first % columns_;
      const int wanted = threads_ == 1 ? count_ : (count_ - first) / (kRunsPerThread * threads_);
      const int length = std::clamp(wanted, 1, columns_ - column);
      if (next_.compare_exchange_weak(first, first + length))
        return TileRun{first / columns_, column, column + length};
    }
    return std::nullopt;
  }

  bool Empty() const { return next_ >= count_; }

 private:
  const int columns_, count_, threads_;
  std::atomic<int> next_ = 0;
};

// How many threads a frame can keep busy for longer than it takes to wake them.
int ThreadsFor(const View& view);

// Calls `draw(queue, work)` on each thread, and returns the sum of their counts.
template <class Draw>
FrameStats ShareOutTiles(const View& view, const Draw& draw) {
  const int threads = ThreadsFor(view);
  TileQueue queue(view, threads);
  FrameStats stats;
  std::mutex mutex;
  tbb::parallel_for(
      0, threads,
      [&](int thread) {
        if (queue.Empty()) return;
        TileWork work = {.thread = thread};
        draw(queue, work);
        const std::scoped_lock lock(mutex);
        stats += work.stats;
      },
      tbb::simple_partitioner());
  return stats;
}

}  // namespace frustum
