#pragma once

#include <algorithm>
#include <atomic>
#include <list>
#include <memory>
#include <mutex>

#include "core/render/composition.h"
#include "server/assets/memory_budget.h"

namespace frustum::server {

// The memory that a frame is drawn in.
struct Workspace {
  size_t CapacityBytes() const { return compositor.CapacityBytes() + frame.CapacityBytes(); }

  Compositor compositor;
  Frame frame;
};

// Lends workspaces to one render after another, because the first touch of fresh memory costs more
// than drawing a simple scene. The idle ones live in what requests leave free of their budget. Safe
// to use from many threads.
class WorkspacePool {
 public:
  explicit WorkspacePool(const MemoryBudget& budget) : budget_(budget) {}

  // Gives a workspace that is no larger than the memory that the request holds for it.
  std::unique_ptr<Workspace> Take(size_t most_bytes) {
    const std::scoped_lock lock(mutex_);
    const auto found = std::ranges::find_if(
        newest_first_, [&](const auto& idle) { return idle->CapacityBytes() <= most_bytes; });
    if (found == newest_first_.end()) return std::make_unique<Workspace>();
    std::unique_ptr<Workspace> workspace = std::move(*found);
    newest_first_.erase(found);
    idle_bytes_ -= workspace->CapacityBytes();
    return workspace;
  }

  void GiveBack(std::unique_ptr<Workspace> workspace) {
    if (workspace->CapacityBytes() > std::min(kLargestKeptBytes, MostIdleBytes())) return;
    {
      const std::scoped_lock lock(mutex_);
      idle_bytes_ += workspace->CapacityBytes();
      newest_first_.push_front(std::move(workspace));
    }
    Trim();
  }

  // Frees the workspaces that there is no longer room for. Call it after taking from the budget.
  void Trim() {
    if (idle_bytes_ <= MostIdleBytes()) return;
    const std::scoped_lock lock(mutex_);
    for (; idle_bytes_ > MostIdleBytes(); newest_first_.pop_back())
      idle_bytes_ -= newest_first_.back()->CapacityBytes();
  }

  size_t idle_bytes() const { return idle_bytes_; }

 private:
  // A larger workspace is freed, or one huge image would hold its memory for good.
  static constexpr size_t kLargestKeptBytes = size_t{128} << 20;

  size_t MostIdleBytes() const {
    return std::min(budget_.capacity() / 8, budget_.capacity() - budget_.used());
  }

  const MemoryBudget& budget_;
  std::mutex mutex_;
  std::atomic<size_t> idle_bytes_ = 0;
  std::list<std::unique_ptr<Workspace>> newest_first_;
};

}  // namespace frustum::server
