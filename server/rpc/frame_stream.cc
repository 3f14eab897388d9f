#include "server/rpc/frame_stream.h"

#include <utility>

namespace frustum::server {

FrameStream::FrameStream(grpc::CallbackServerContext* context,
                         const v1::RenderFramesRequest& request, Resources& resources,
                         WorkerPool& pool)
    : call_("RenderFrames", context), request_(request), resources_(resources), pool_(pool) {
  pool_.Enqueue([this] { DrawNextFrame(); });
}

void FrameStream::DrawNextFrame() {
  v1::RenderFramesResponse response;
  const grpc::Status status = call_.Try([&](const std::stop_token& stop) {
    if (!job_) job_.emplace(request_, resources_);
    response.set_index(frames_drawn_);
    *response.mutable_frame() = job_->RenderFrame(frames_drawn_++, stop);
  });
  std::unique_lock lock(mutex_);
  drawing_ = false;
  if (status.ok()) {
    waiting_ = std::move(response);
  } else {
    status_ = status;
  }
  Advance(std::move(lock));
}

void FrameStream::OnWriteDone(bool ok) {
  std::unique_lock lock(mutex_);
  sending_.reset();
  if (!ok) status_ = {grpc::CANCELLED, "the client stopped reading"};
  Advance(std::move(lock));
}

void FrameStream::Advance(std::unique_lock<std::mutex> lock) {
  if (drawing_ || sending_) return;
  if (!waiting_ || !status_.ok()) {
    lock.unlock();
    Finish(call_.End(status_));
    return;
  }
  sending_ = std::exchange(waiting_, std::nullopt);
  const bool more = frames_drawn_ < job_->frame_count();
  drawing_ = more;
  lock.unlock();
  StartWrite(&*sending_);
  if (more) pool_.Enqueue([this] { DrawNextFrame(); });
}

}  // namespace frustum::server
