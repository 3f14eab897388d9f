#pragma once

#include <grpcpp/server_context.h>
#include <grpcpp/support/byte_buffer.h>
#include <grpcpp/support/server_callback.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <stop_token>

namespace frustum::server {

using RawReactor = grpc::ServerBidiReactor<grpc::ByteBuffer, grpc::ByteBuffer>;

// The messages of one call, for one thread that may wait for them. A caller that keeps it waiting
// for longer than `patience` is cut off.
class Exchange final : public RawReactor {
 public:
  using Clock = std::chrono::steady_clock;

  Exchange(grpc::CallbackServerContext& context, std::chrono::duration<double> patience)
      : context_(context), patience_(std::chrono::ceil<Clock::duration>(patience)) {}

  // Starts to read the first message. Call it once, before any other use by gRPC.
  void Open() { StartRead(&incoming_); }

  // Waits for the next message, and returns false after the last. Read and Write throw RequestError
  // if the caller is gone.
  bool Read(grpc::ByteBuffer& bytes);
  // Waits for the last write to go out, and starts this one.
  void Write(grpc::ByteBuffer bytes);
  // Whether Write would have to wait.
  bool IsWriting() const;

  // Ends the call, with one more message if `last` is valid. Returns when gRPC is done with this
  // object, and false if the caller did not take it all.
  bool End(const grpc::Status& status, grpc::ByteBuffer last);

  // Is stopped when the call is cancelled, which gRPC also does when its deadline passes.
  std::stop_source& stop() { return stop_; }
  bool stalled() const { return stalled_; }

  // From any thread: stops the call to make room for another, and leaves its caller only a moment
  // to take the status.
  void Displace();
  bool displaced() const { return displaced_; }
  // From any thread: for how long it has been waiting for the caller.
  Clock::duration IdleTime() const;

 private:
  void OnReadDone(bool ok) override { Complete(reading_, read_ok_, ok); }
  void OnWriteDone(bool ok) override { Complete(writing_, write_ok_, ok); }
  void OnCancel() override { stop_.request_stop(); }
  void OnDone() override { Complete(open_, write_ok_, true); }

  void Complete(bool& pending, bool& result, bool ok);
  void WaitFor(const bool& pending);

  grpc::CallbackServerContext& context_;
  const Clock::duration patience_;
  std::stop_source stop_;
  grpc::ByteBuffer incoming_, outgoing_;
  bool first_read_ = true, stalled_ = false;

  std::atomic<bool> displaced_ = false;

  mutable std::mutex mutex_;
  std::condition_variable changed_;
  bool reading_ = true, writing_ = false, open_ = true;
  bool read_ok_ = true, write_ok_ = true;
  std::optional<Clock::time_point> waiting_since_;
};

}  // namespace frustum::server
