#pragma once

#include <mutex>
#include <optional>

#include "server/jobs/render_job.h"
#include "server/rpc/call.h"

namespace frustum::server {

// A RenderFrames call. It draws one frame while the last is being sent, and no further ahead, so a
// slow reader holds two frames and no thread.
class FrameStream final : public grpc::ServerWriteReactor<v1::RenderFramesResponse> {
 public:
  FrameStream(grpc::CallbackServerContext* context, const v1::RenderFramesRequest& request,
              Resources& resources, WorkerPool& pool);

 private:
  void OnWriteDone(bool ok) override;
  void OnCancel() override { call_.Cancel(); }
  void OnDone() override { delete this; }

  void DrawNextFrame();
  // Starts whatever can start now, with the lock released. The object may be gone afterwards.
  void Advance(std::unique_lock<std::mutex> lock);

  Call call_;
  const v1::RenderFramesRequest& request_;
  Resources& resources_;
  WorkerPool& pool_;

  // Changed only while `drawing_`.
  std::optional<RenderJob> job_;
  int frames_drawn_ = 0;

  std::mutex mutex_;
  bool drawing_ = true;
  std::optional<v1::RenderFramesResponse> waiting_;
  std::optional<v1::RenderFramesResponse> sending_;
  grpc::Status status_;
};

}  // namespace frustum::server
