#pragma once

#include <grpcpp/support/byte_buffer.h>

#include <atomic>
#include <chrono>
#include <stop_token>

#include "server/rpc/outcome.h"

namespace frustum::server {

// The messages of one call, whatever carries them, for one thread that may wait for them. A caller
// that keeps it waiting for longer than `patience` is cut off.
class Exchange {
 public:
  using Clock = std::chrono::steady_clock;

  explicit Exchange(std::chrono::duration<double> patience)
      : patience_(std::chrono::ceil<Clock::duration>(patience)) {}
  Exchange(const Exchange&) = delete;
  Exchange& operator=(const Exchange&) = delete;
  virtual ~Exchange() = default;

  // Waits for the next message, and returns false after the last. Read and Write throw RequestError
  // if the caller is gone.
  virtual bool Read(grpc::ByteBuffer& bytes) = 0;
  virtual void Write(grpc::ByteBuffer bytes) = 0;
  // Whether Write might have to wait for the caller.
  virtual bool WriteMayWait() const = 0;

  // Ends the call, with one more message if `last` is valid. Returns when nothing else uses this
  // object, and false if the caller did not take it all.
  virtual bool End(const Ending& ending, grpc::ByteBuffer last) = 0;

  // Whether the caller has named a deadline, and that has passed. Requires that End is to come.
  virtual bool IsLate() const { return false; }

  // Is stopped when the caller cancels the call or goes away.
  std::stop_source& stop() { return stop_; }
  bool stalled() const { return stalled_; }

  // From any thread: stops the call to make room for another, and leaves its caller only a moment
  // to take the status.
  virtual void Displace() {
    displaced_ = true;
    stop_.request_stop();
  }
  bool displaced() const { return displaced_; }

  // From any thread: for how long it has been waiting for the caller.
  Clock::duration IdleTime() const {
    const Clock::time_point since = waiting_since_;
    return since == kNotWaiting ? Clock::duration::zero() : Clock::now() - since;
  }

 protected:
  // Returns the time at which the wait starts.
  Clock::time_point StartWaiting() { return waiting_since_ = Clock::now(); }
  void StopWaiting() { waiting_since_ = kNotWaiting; }
  // How long one wait may last, as things stand.
  Clock::duration Patience() const { return displaced_ ? kPatienceOnceDisplaced : patience_; }
  void Stall() {
    stalled_ = true;
    stop_.request_stop();
  }

 private:
  static constexpr Clock::duration kPatienceOnceDisplaced = std::chrono::milliseconds(50);
  static constexpr Clock::time_point kNotWaiting = Clock::time_point::max();

  const Clock::duration patience_;
  std::stop_source stop_;
  bool stalled_ = false;
  std::atomic<bool> displaced_ = false;
  std::atomic<Clock::time_point> waiting_since_ = kNotWaiting;
};

}  // namespace frustum::server
