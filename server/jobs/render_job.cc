#include "server/jobs/render_job.h"

#include <chrono>

#include "server/mapping/camera.h"
#include "server/mapping/options.h"
#include "server/mapping/scene.h"
#include "server/mapping/well_formed.h"

namespace frustum::server {
namespace {

using Clock = std::chrono::steady_clock;

constexpr int kMaxFrames = 100'000;

uint64_t Micros(Clock::duration duration) {
  return std::chrono::ceil<std::chrono::microseconds>(duration).count();
}

void CheckCameraChoice(const v1::RenderFramesRequest& request) {
  const Field cameras("cameras");
  if (request.has_turntable()) {
    if (!request.cameras().empty()) cameras.Refuse("cannot be given together with turntable");
    const uint32_t count = request.turntable().frame_count();
    if (count < 1 || count > kMaxFrames)
      Field("turntable.frame_count").Refuse("({}) must be from 1 to {}", count, kMaxFrames);
    return;
  }
  if (request.cameras().empty()) cameras.Refuse("is empty; give cameras or a turntable");
  if (request.cameras_size() > kMaxFrames)
    cameras.Refuse("has {} cameras; the limit is {}", request.cameras_size(), kMaxFrames);
  if (request.has_camera())
    Field("camera").Refuse("is used only by a turntable; put it in cameras");
}

v1::FrameStats ToWire(const FrameStats& stats) {
  v1::FrameStats wire;
  wire.set_triangles_in(stats.triangles_in);
  wire.set_triangles_transformed(stats.triangles_transformed);
  wire.set_triangles_clipped(stats.triangles_clipped);
  wire.set_samples_covered(stats.samples_covered);
  return wire;
}

}  // namespace

template <class Request>
void RenderJob::MapAllButCameras(const Request& request) {
  CheckWellFormed(request);
  options_ = ToOptions(request.options(), request.scene());
  has_alpha_ = request.scene().background().has_a() && request.scene().background().a() < 1;
  outputs_ = ToOutputs(request.outputs(), options_, has_alpha_);
  options_.outputs = {outputs_.has_color(), outputs_.has_depth(), outputs_.has_ids(),
                      outputs_.has_normals()};
  scene_ = ToScene(request.scene(), resources_.assets, resources_.codec);
}

RenderJob::RenderJob(const v1::RenderRequest& request, Resources& resources)
    : resources_(resources) {
  MapAllButCameras(request);
  cameras_ = {
      CameraMapper(scene_, options_.ViewportOrImage()).ToCamera(request.camera(), Field("camera"))};
}

RenderJob::RenderJob(const v1::RenderFramesRequest& request, Resources& resources)
    : resources_(resources) {
  CheckCameraChoice(request);
  MapAllButCameras(request);
  CameraMapper mapper(scene_, options_.ViewportOrImage());
  for (int i = 0; i < request.cameras_size(); ++i)
    cameras_.push_back(mapper.ToCamera(request.cameras(i), Field("cameras")[i]));
  const uint32_t turns = request.turntable().frame_count();
  for (uint32_t i = 0; i < turns; ++i) {
    cameras_.push_back(
        mapper.ToOrbitingCamera(request.camera(), Field("camera"), 360.0 * i / turns));
  }
}

v1::Frame RenderJob::RenderFrame(int index, const std::stop_token& stop) const {
  const Clock::time_point start = Clock::now();
  std::unique_ptr<Workspace> workspace = resources_.workspaces.Take();
  if (!workspace->renderer.Render(scene_, cameras_[index], options_, workspace->frame, stop)) {
    throw RequestError(grpc::CANCELLED, "the call was cancelled");
  }
  const Clock::time_point rendered = Clock::now();

  v1::Frame frame;
  resources_.codec.EncodeFrame(workspace->frame, outputs_, has_alpha_, frame);
  *frame.mutable_stats() = ToWire(workspace->frame.stats);
  frame.set_render_micros(Micros(rendered - start));
  frame.set_encode_micros(Micros(Clock::now() - rendered));
  resources_.workspaces.GiveBack(std::move(workspace));
  return frame;
}

}  // namespace frustum::server
