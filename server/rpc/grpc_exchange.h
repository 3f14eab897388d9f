#pragma once

#include <grpcpp/server_context.h>
#include <grpcpp/support/server_callback.h>

#include <condition_variable>
#include <mutex>

#include "server/rpc/exchange.h"

namespace frustum::server {

using RawReactor = grpc::ServerBidiReactor<grpc::ByteBuffer, grpc::ByteBuffer>;

// Puts what an ending has beside its status into a call's trailing metadata.
void AddTrailers(const Ending& ending, grpc::CallbackServerContext& context);

// A call that gRPC carries. gRPC cancels it when its deadline passes.
class GrpcExchange final : public Exchange, public RawReactor {
 public:
  GrpcExchange(grpc::CallbackServerContext& context, std::chrono::duration<double> patience)
      : Exchange(patience), context_(context) {}

  // Starts to read the first message. Call it once, before any other use by gRPC.
  void Open() { StartRead(&incoming_); }

  bool Read(grpc::ByteBuffer& bytes) override;
  // Waits for the last write to go out, and starts this one.
  void Write(grpc::ByteBuffer bytes) override;
  bool WriteMayWait() const override;
  bool End(const Ending& ending, grpc::ByteBuffer last) override;
  bool IsLate() const override { return std::chrono::system_clock::now() >= context_.deadline(); }
  void Displace() override;

 private:
  void OnReadDone(bool ok) override { Complete(reading_, read_ok_, ok); }
  void OnWriteDone(bool ok) override { Complete(writing_, write_ok_, ok); }
  void OnCancel() override {
    stop().request_stop();
    // gRPC calls OnDone only after this, but orders the two where ThreadSanitizer cannot see it.
    const std::lock_guard lock(mutex_);
  }
  void OnDone() override { Complete(open_, write_ok_, true); }

  void Complete(bool& pending, bool& result, bool ok);
  void WaitFor(const bool& pending);

  grpc::CallbackServerContext& context_;
  grpc::ByteBuffer incoming_, outgoing_;
  bool first_read_ = true;

  mutable std::mutex mutex_;
  std::condition_variable changed_;
  bool reading_ = true, writing_ = false, open_ = true;
  bool read_ok_ = true, write_ok_ = true;
};

}  // namespace frustum::server
