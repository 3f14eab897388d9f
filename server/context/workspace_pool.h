#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "core/render/composition.h"

namespace frustum::server {

// The memory that a frame is drawn in.
struct Workspace {
  size_t CapacityBytes() const { return compositor.CapacityBytes() + frame.CapacityBytes(); }

  Compositor compositor;
  Frame frame;
};

// Lends workspaces to one render after another, because the first touch of fresh memory costs more
// than drawing a simple scene. Safe to use from many threads.
class WorkspacePool {
 public:
  explicit WorkspacePool(size_t most_idle_bytes) : room_bytes_(most_idle_bytes) {}

  std::unique_ptr<Workspace> Take() {
    const std::scoped_lock lock(mutex_);
    if (idle_.empty()) return std::make_unique<Workspace>();
    std::unique_ptr<Workspace> workspace = std::move(idle_.back());
    idle_.pop_back();
    room_bytes_ += workspace->CapacityBytes();
    return workspace;
  }

  void GiveBack(std::unique_ptr<Workspace> workspace) {
    const std::scoped_lock lock(mutex_);
    if (workspace->CapacityBytes() > std::min(kLargestKeptBytes, room_bytes_)) return;
    room_bytes_ -= workspace->CapacityBytes();
    idle_.push_back(std::move(workspace));
  }

 private:
  // A larger workspace is freed, or one huge image would hold its memory for good.
  static constexpr size_t kLargestKeptBytes = size_t{128} << 20;

  std::mutex mutex_;
  size_t room_bytes_;
  std::vector<std::unique_ptr<Workspace>> idle_;
};

}  // namespace frustum::server
