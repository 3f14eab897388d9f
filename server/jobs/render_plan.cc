#include "server/jobs/render_plan.h"

#include <algorithm>
#include <chrono>

#include "server/jobs/tree_cache.h"
#include "server/mapping/convention.h"
#include "server/mapping/enums.h"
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
                       JobContext& context)
    : context_(context),
      wire_options_(options),
      has_alpha_(scene.background().has_a() && scene.background().a() < 1) {
  CheckWellFormed(request);
  options_ = ToOptions(options, scene);
  region_ = ToRegion(options, ImageRect(options, options_));
  outputs_ = ToOutputs(outputs, region_, has_alpha_);
  options_.outputs = BuffersOf(outputs_);
  if (region_.Area() > context.limits.max_pixels) {
    Field("options.width")
        .Refuse("x height makes {} pixels, and the limit is {}; see the server's --max-pixels",
                region_.Area(), context.limits.max_pixels);
  }
  scene_ = ToScene(scene, options, context);
  cameras_.emplace(scene_, options_.ViewportOrImage(), ToConvention(options));
}

void RenderPlan::CheckFitsOneReply() const {
  // Protobuf limits a message to 2 GiB, and a file can be a little larger than its pixels.
  constexpr size_t kMostRawBytes = size_t{1900} << 20;
  const size_t limit = std::min(kMaxPixelsInOneReply, kMostRawBytes / RawBytesPerPixel(outputs_));
  if (ImageCount() * region_.Area() <= limit) return;
  Field("options.width")
      .Refuse("x height makes {} pixels, and the limit for one reply is {}; call RenderStrips",
              ImageCount() * region_.Area(), limit);
}

void RenderPlan::Admit(int frames, int rows, int in_flight) {
  // Each strip goes through the scene again.
  const uint64_t strips = (region_.Height() - 1) / rows + 1;
  const double work = 1.0 * frames *
                      static_cast<double>(ImageCount() * options_.samples *
                                          (region_.Area() + strips * scene_.PrimitiveCount()));
  if (work > static_cast<double>(context_.limits.max_work)) {
    Field("options").Refuse(
        "ask for {:.0f} units of work, as frames x samples x (pixels + strips x triangles), and "
        "the limit is "
        "{}; see the server's --max-work",
        work, context_.limits.max_work);
  }
  meter_.emplace(context_.limits.max_work -
                 std::min(static_cast<uint64_t>(work), context_.limits.max_work));
  // The pixels exist once in the frame, once in the part that a panel is drawn in, once in each
  // reply that is in flight, and once in the reply that is being serialized.
  const size_t bytes =
      RawBytesPerPixel(outputs_) * region_.Width() * std::min(rows, region_.Height());
  workspace_bytes_ = 2 * bytes;
  context_.Hold(bytes * (2 + ImageCount() * (in_flight + 1)));
  if (AnyWrittenWhole(outputs_))
    context_.Hold(3 * ImageCount() * RawBytesPerPixel(outputs_) * region_.Area());
  context_.Hold(ScratchBytes(scene_, options_));
}

const SceneTrees& RenderPlan::Trees() {
  if (trees_) return *trees_;
  const Clock::time_point start = Clock::now();
  const SceneTrees& trees = trees_.emplace(TreesFor(scene_, options_, context_));
  unreported_build_time_ = Clock::now() - start;
  return trees;
}

// Measures the range on a small picture of the whole view, so that it is the same for every strip
// and region.
DepthRange RenderPlan::DepthRangeOf(const Layout& layout) {
  constexpr int kSide = 256;
  RenderOptions small = options_;
  small.width = small.height = kSide;
  small.viewport.reset();
  small.outputs = {Output::kDepth};
  DepthRange range = {kNoDistance, -kNoDistance};
  Frame frame;
  for (const Panel& panel : layout.images[0].panels) {
    Render(scene_, Trees(), panel.camera, small, frame);
    for (const float depth : frame.Pixels<Output::kDepth>()) {
      if (depth != kNoDistance)
        range = {std::min(range.nearest, depth), std::max(range.farthest, depth)};
    }
  }
  return range.nearest <= range.farthest ? range : DepthRange();
}

std::vector<FrameEncoder> RenderPlan::MakeEncoders(const Layout& layout,
                                                   std::optional<int> first_row) {
  const FileSettings settings = {region_.Width(), region_.Height(),          first_row,
                                 options_.srgb,   &context_.resources.codec, context_.stop};
  const bool needs_range = std::ranges::any_of(outputs_, [](const RequestedOutput& output) {
    return output.spec->output == Output::kDepthPicture;
  });
  const DepthRange range = needs_range ? DepthRangeOf(layout) : DepthRange();
  return {layout.images.size(), FrameEncoder(outputs_, has_alpha_, range, settings)};
}

v1::Frame RenderPlan::Draw(const Layout& layout, const PixelRect& rows,
                           std::vector<FrameEncoder>& encoders) {
  v1::Frame frame;
  FrameStats stats;
  const SceneTrees& trees = Trees();
  Clock::duration rendering = std::exchange(unreported_build_time_, {});
  Clock::duration encoding{};
  frame.set_build_micros(Micros(rendering));
  std::unique_ptr<Workspace> workspace = context_.resources.workspaces.Take(workspace_bytes_);
  for (size_t i = 0; i < layout.images.size(); ++i) {
    const Clock::time_point start = Clock::now();
    try {
      workspace->compositor.Render(scene_, trees, layout.images[i], rows, workspace->frame,
                                   &meter_.value());
    } catch (const TooMuchWork&) {
      Field("scene").Refuse(
          "has so many transparent layers, or tests of rays, that the work passes the limit of {}; "
          "see the server's --max-work",
          context_.limits.max_work);
    }
    const Clock::time_point drawn = Clock::now();
    stats += workspace->frame.stats;
    encoders[i].Append(workspace->frame, i == 0 ? frame : *frame.mutable_right_eye());
    rendering += drawn - start;
    encoding += Clock::now() - drawn;
  }
  frame.set_visibility(ToWire(MethodFor(scene_, options_)));
  *frame.mutable_stats() = WireStats(stats);
  if (layout.eyes) *frame.mutable_eyes() = *layout.eyes;
  frame.set_render_micros(Micros(rendering));
  frame.set_encode_micros(Micros(encoding));
  context_.resources.workspaces.GiveBack(std::move(workspace));
  return frame;
}

v1::Frame RenderPlan::Draw(const v1::Camera& camera, const Field& field) {
  const Layout layout = LayOut(camera, field);
  std::vector<FrameEncoder> encoders = MakeEncoders(layout);
  return Draw(layout, region_, encoders);
}

}  // namespace frustum::server
