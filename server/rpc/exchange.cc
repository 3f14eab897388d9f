#include "server/rpc/exchange.h"

#include "server/request_error.h"

namespace frustum::server {
namespace {

constexpr auto kPatienceOnceDisplaced = std::chrono::milliseconds(50);

}  // namespace

// The waiting thread may destroy this object as soon as the lock is released.
void Exchange::Complete(bool& pending, bool& result, bool ok) {
  const std::scoped_lock lock(mutex_);
  pending = false;
  result = result && ok;
  changed_.notify_one();
}

void Exchange::WaitFor(const bool& pending) {
  std::unique_lock lock(mutex_);
  const Clock::time_point start = waiting_since_.emplace(Clock::now());
  changed_.wait_until(lock, start + patience_, [&] { return !pending || displaced_; });
  changed_.wait_until(lock, start + kPatienceOnceDisplaced,
                      [&] { return !pending || !displaced_; });
  waiting_since_.reset();
  if (!pending) return;
  stalled_ = true;
  stop_.request_stop();
  // The lock keeps OnDone from returning, and so the context alive.
  context_.TryCancel();
  changed_.wait(lock, [&] { return !pending; });
}

void Exchange::Displace() {
  displaced_ = true;
  stop_.request_stop();
  const std::scoped_lock lock(mutex_);
  changed_.notify_one();
}

Exchange::Clock::duration Exchange::IdleTime() const {
  const std::scoped_lock lock(mutex_);
  return waiting_since_ ? Clock::now() - *waiting_since_ : Clock::duration::zero();
}

bool Exchange::IsWriting() const {
  const std::scoped_lock lock(mutex_);
  return writing_;
}

bool Exchange::Read(grpc::ByteBuffer& bytes) {
  if (!std::exchange(first_read_, false)) {
    reading_ = true;
    StartRead(&incoming_);
  }
  WaitFor(reading_);
  ThrowIfStopped(stop_.get_token());
  bytes.Swap(&incoming_);
  incoming_.Clear();
  return read_ok_;
}

void Exchange::Write(grpc::ByteBuffer bytes) {
  WaitFor(writing_);
  if (!write_ok_) stop_.request_stop();
  ThrowIfStopped(stop_.get_token());
  outgoing_.Swap(&bytes);
  writing_ = true;
  StartWrite(&outgoing_);
}

bool Exchange::End(const grpc::Status& status, grpc::ByteBuffer last) {
  WaitFor(writing_);
  outgoing_.Swap(&last);
  last.Clear();
  if (outgoing_.Valid() && write_ok_) {
    StartWriteAndFinish(&outgoing_, {}, status);
  } else {
    Finish(status);
  }
  WaitFor(open_);
  return write_ok_ && !stalled_;
}

}  // namespace frustum::server
