#include "server/jobs/render_plan.h"

#include <chrono>

#include "server/jobs/tree_cache.h"
#include "server/mapping/convention.h"
#include "server/mapping/options.h"
#include "server/mapping/outputs.h"
#include "server/mapping/scene.h"

namespace frustum::server {
namespace {

using Clock = std::chrono::steady_clock;

uint64_t Micros(Clock::duration duration) {
  return std::chrono::ceil<std::chrono::microseconds>(duration).count();
}

v1::FrameStats WireStats(const FrameStats& stats) {
  v1::FrameStats wire;
  for (const FrameCounter& counter : kFrameCounters) {
    v1::FrameStats::GetReflection()->SetUInt64(
        &wire, v1::FrameStats::descriptor()->FindFieldByName(counter.name), stats.*counter.member);
  }
  return wire;
}

}  // namespace

RenderPlan::RenderPlan(const google::protobuf::Message& request, const v1::Scene& scene,
                       const v1::RenderOptions& options, const v1::Outputs& outputs,
                       Resources& resources)
    : resources_(resources),
      wire_options_(options),
      has_alpha_(scene.background().has_a() && scene.background().a() < 1) {
  CheckWellFormed(request);
  options_ = ToOptions(options, scene);
  region_ = ToRegion(options, ImageRect(options, options_));
  outputs_ = ToOutputs(outputs, region_, has_alpha_);
  options_.outputs = {outputs_.has_color(), outputs_.has_depth(), outputs_.has_ids(),
                      outputs_.has_normals(), outputs_.has_overdraw()};
  scene_ = ToScene(scene, resources.assets, resources.codec);
  cameras_.emplace(scene_, options_.ViewportOrImage(), ToConvention(options));
}

void RenderPlan::CheckFitsOneReply() const {
  const size_t images = wire_options_.stereo().layout() == v1::STEREO_LAYOUT_PAIR ? 2 : 1;
  if (images * region_.Area() <= kMaxPixelsInOneReply) return;
  Field("options.width")
      .Refuse("x height makes {} pixels, and the limit for one reply is {}; call RenderStrips",
              images * region_.Area(), kMaxPixelsInOneReply);
}

std::vector<FrameEncoder> RenderPlan::MakeEncoders(const Layout& layout) const {
  return {layout.images.size(), FrameEncoder(outputs_, region_, has_alpha_, resources_.codec)};
}

v1::Frame RenderPlan::Draw(const Layout& layout, const PixelRect& rows, int tile_size,
                           std::vector<FrameEncoder>& encoders, const std::stop_token& stop) {
  v1::Frame frame;
  FrameStats stats;
  Clock::duration rendering{};
  const Clock::time_point start = Clock::now();
  if (!trees_) {
    trees_ = TreesFor(scene_, options_, resources_.assets, stop);
    rendering = Clock::now() - start;
    frame.set_build_micros(Micros(rendering));
  }
  std::unique_ptr<Workspace> workspace = resources_.workspaces.Take();
  for (size_t i = 0; i < layout.images.size(); ++i) {
    const Clock::time_point before = Clock::now();
    workspace->compositor.Render(scene_, *trees_, layout.images[i], rows, tile_size,
                                 workspace->frame, stop);
    ThrowIfStopped(stop);
    rendering += Clock::now() - before;
    stats += workspace->frame.stats;
    encoders[i].Append(workspace->frame, i == 0 ? frame : *frame.mutable_right_image());
  }
  frame.set_visibility(
      static_cast<v1::Visibility>(static_cast<int>(MethodFor(scene_, options_)) + 1));
  *frame.mutable_stats() = WireStats(stats);
  if (layout.eyes) *frame.mutable_eyes() = *layout.eyes;
  frame.set_render_micros(Micros(rendering));
  frame.set_encode_micros(Micros(Clock::now() - start - rendering));
  resources_.workspaces.GiveBack(std::move(workspace));
  return frame;
}

v1::Frame RenderPlan::Draw(const v1::Camera& camera, const Field& field,
                           const std::stop_token& stop) {
  const Layout layout = LayOut(camera, field);
  std::vector<FrameEncoder> encoders = MakeEncoders(layout);
  return Draw(layout, region_, kMaxImageSide, encoders, stop);
}

}  // namespace frustum::server
