// How long work is paused or abandoned. Every loop whose length a request decides calls Checkpoint,
// at least every few milliseconds. Whoever runs the work decides what happens there.
#pragma once

#include <atomic>
#include <functional>
#include <utility>

namespace frustum {

// Gets the attention of the threads that do one piece of work.
class Pacer {
 public:
  // The pacer that this thread's checkpoints obey. Null, as at first, lets them all pass.
  static Pacer* OfThisThread() { return of_this_thread_; }
  static void SetForThisThread(Pacer* pacer) { of_this_thread_ = pacer; }

  // The handler may wait, to pause the work, or throw, to abandon it. Many threads may be in it at
  // once. Requires that no work is running.
  void SetHandler(std::function<void()> handler) {
    handler_ = std::move(handler);
    Resume();
  }

  // From Interrupt until Resume, every checkpoint calls the handler. Any thread may call them.
  void Interrupt() { interrupted_ = true; }
  void Resume() { interrupted_ = false; }

  void Check() const {
    if (interrupted_.load(std::memory_order_acquire)) [[unlikely]]
      handler_();
  }

 private:
  static constinit inline thread_local Pacer* of_this_thread_ = nullptr;

  std::atomic<bool> interrupted_ = false;
  std::function<void()> handler_;
};

// May wait or throw, and otherwise costs two loads. Do not hold a lock that other work needs.
//
// When one task throws, TBB ends the parallel loops inside its sibling tasks early and in silence.
// So pass a checkpoint between such a loop and keeping its result for other work.
inline void Checkpoint() {
  if (const Pacer* pacer = Pacer::OfThisThread()) pacer->Check();
}

// An order for sorting a list that may be long.
inline constexpr auto kLessWithCheckpoint = [](const auto& a, const auto& b) {
  Checkpoint();
  return a < b;
};

}  // namespace frustum
