#include "server/rpc/grpc_exchange.h"

#include "frustum/contract.h"

namespace frustum::server {

void AddTrailers(const Ending& ending, grpc::CallbackServerContext& context) {
  context.AddTrailingMetadata(kServerIdKey, ending.server_id);
  context.AddTrailingMetadata(kRequestIdKey, ending.request_id);
  if (ending.status.ok()) return;
  context.AddTrailingMetadata(kErrorDetailKey, ending.detail);
  // This tells gRPC's own retries not to try again.
  if (!ending.retryable) context.AddTrailingMetadata("grpc-retry-pushback-ms", "-1");
}

// The waiting thread may destroy this object as soon as the lock is released.
void GrpcExchange::Complete(bool& pending, bool& result, bool ok) {
  const std::scoped_lock lock(mutex_);
  pending = false;
  result = result && ok;
  changed_.notify_one();
}

void GrpcExchange::WaitFor(const bool& pending) {
  std::unique_lock lock(mutex_);
  const Clock::time_point start = StartWaiting();
  while (pending && Clock::now() < start + Patience())
    changed_.wait_until(lock, start + Patience());
  StopWaiting();
  if (!pending) return;
  Stall();
  // The lock keeps OnDone from returning, and so the context alive.
  context_.TryCancel();
  changed_.wait(lock, [&] { return !pending; });
}

void GrpcExchange::Displace() {
  Exchange::Displace();
  const std::scoped_lock lock(mutex_);
  changed_.notify_one();
}

bool GrpcExchange::WriteMayWait() const {
  const std::scoped_lock lock(mutex_);
  return writing_;
}

bool GrpcExchange::Read(grpc::ByteBuffer& bytes) {
  if (!std::exchange(first_read_, false)) {
    reading_ = true;
    StartRead(&incoming_);
  }
  WaitFor(reading_);
  ThrowIfStopped(stop().get_token());
  bytes.Swap(&incoming_);
  incoming_.Clear();
  return read_ok_;
}

void GrpcExchange::Write(grpc::ByteBuffer bytes) {
  WaitFor(writing_);
  if (!write_ok_) stop().request_stop();
  ThrowIfStopped(stop().get_token());
  outgoing_.Swap(&bytes);
  writing_ = true;
  StartWrite(&outgoing_);
}

bool GrpcExchange::End(const Ending& ending, grpc::ByteBuffer last) {
  AddTrailers(ending, context_);
  WaitFor(writing_);
  outgoing_.Swap(&last);
  last.Clear();
  if (outgoing_.Valid() && write_ok_) {
    StartWriteAndFinish(&outgoing_, {}, ending.status);
  } else {
    Finish(ending.status);
  }
  WaitFor(open_);
  return write_ok_ && !stalled();
}

}  // namespace frustum::server
