#include "server/jobs/render_plan.h"

#include <algorithm>
#include <chrono>

#include "server/jobs/tree_cache.h"
#include "server/mapping/convention.h"
#include "server/mapping/enums.h"
#include "server/mapping/objects.h"
#include "server/mapping/options.h"
#include "server/mapping/outputs.h"

namespace frustum::server {
namespace {

using Clock = std::chrono::steady_clock;

v1::FrameStats WireStats(const FrameStats& stats) {
  static const auto kFields = [] {
    std::array<const google::protobuf::FieldDescriptor*, kFrameCounters.size()> fields{};
    for (size_t i = 0; i < fields.size(); ++i)
      fields[i] = v1::FrameStats::descriptor()->FindFieldByName(kFrameCounters[i].name);
    return fields;
  }();
  const google::protobuf::Reflection& reflection = *v1::FrameStats::GetReflection();
  v1::FrameStats wire;
  for (size_t i = 0; i < kFields.size(); ++i)
    reflection.SetUInt64(&wire, kFields[i], stats.*kFrameCounters[i].member);
  return wire;
}

}  // namespace

uint64_t Micros(Clock::duration duration) {
  return std::chrono::ceil<std::chrono::microseconds>(duration).count();
}

RenderPlan::RenderPlan(const v1::RenderOptions& options, const v1::Outputs& outputs,
                       JobContext& context)
    : context_(context),
      wire_options_(options),
      wire_outputs_(outputs),
      options_(ToOptions(options, v1::Scene::default_instance())),
      region_(ToRegion(options, ImageRect(options, options_))),
      outputs_(ToOutputs(outputs, region_, /*has_alpha=*/false)),
      photographs_(std::make_shared<Photographs>(context)) {
  options_.outputs = BuffersOf(outputs_);
  if (outputs.has_objects()) options_.outputs.Add(Output::kIds);
  if (region_.Area() > context.limits.max_pixels) {
    Field("options.width")
        .Refuse("x height makes {} pixels, and the limit is {}; see the server's --max-pixels",
                region_.Area(), context.limits.max_pixels);
  }
  cameras_.emplace(scene_, options_.ViewportOrImage(), ToConvention(options));
}

RenderPlan::RenderPlan(const RenderPlan& other, JobContext& context)
    : RenderPlan(other.wire_options_, other.wire_outputs_, context) {
  meter_ = other.meter_;
  photographs_ = other.photographs_;
}

void RenderPlan::SetScene(Scene scene) {
  trees_.reset();
  scene_ = std::move(scene);
  SetShading(wire_options_, !scene_.lights.empty() || scene_.environment.map, options_);
  has_alpha_ = scene_.background_alpha < 1;
  // Some formats cannot hold a transparent background.
  if (has_alpha_) ToOutputs(wire_outputs_, region_, has_alpha_);
  CheckNodesFit(outputs_, scene_.nodes().size());
  cameras_.emplace(scene_, options_.ViewportOrImage(), ToConvention(wire_options_));
}

size_t RenderPlan::BytesPerPixel() const {
  const bool has_own_ids = wire_outputs_.has_objects() && !wire_outputs_.has_ids();
  return RawBytesPerPixel(outputs_) + (has_own_ids ? sizeof(PixelId) : 0);
}

size_t RenderPlan::MostPixelsInOneReply() const {
  return std::min(kMaxPixelsInOneReply, kMostRawBytesInOneReply / BytesPerPixel());
}

void RenderPlan::CheckFitsOneReply() const {
  const size_t limit = MostPixelsInOneReply();
  if (ImageCount() * region_.Area() <= limit) return;
  Field("options.width")
      .Refuse("x height makes {} pixels, and the limit for one reply is {}; call RenderStrips",
              ImageCount() * region_.Area(), limit);
}

double RenderPlan::WorkOfFrame(uint64_t primitives, int rows) const {
  // Each strip goes through the scene again.
  const uint64_t strips = (region_.Height() - 1) / rows + 1;
  return static_cast<double>(ImageCount() * options_.samples *
                             (region_.Area() + strips * primitives));
}

void RenderPlan::Admit(int frames, int rows, int in_flight) {
  AdmitWork(frames * WorkOfFrame(scene_.PrimitiveCount(), rows));
  HoldMemory(rows, in_flight);
}

void RenderPlan::AdmitWork(double work) {
  if (work > static_cast<double>(context_.limits.max_work)) {
    Field("options").Refuse(
        "ask for {:.0f} units of work, as frames x samples x (pixels + strips x triangles), and "
        "the limit is "
        "{}; see the server's --max-work",
        work, context_.limits.max_work);
  }
  meter_ = std::make_shared<WorkMeter>(
      context_.limits.max_work - std::min(static_cast<uint64_t>(work), context_.limits.max_work));
}

void RenderPlan::HoldMemory(int rows, int in_flight) {
  // The pixels exist once in the frame, once in the part that a panel is drawn in, once in each
  // reply that is in flight, and once in the reply that is being serialized.
  const size_t bytes = BytesPerPixel() * region_.Width() * std::min(rows, region_.Height());
  workspace_bytes_ = 2 * bytes;
  object_bytes_ = 0;
  context_.Hold(bytes * (2 + ImageCount() * (in_flight + 1)));
  if (AnyWrittenWhole(outputs_))
    context_.Hold(3 * ImageCount() * RawBytesPerPixel(outputs_) * region_.Area());
  context_.Hold(ScratchBytes(scene_, options_));
}

const SceneTrees& RenderPlan::Trees(const Layout& layout) {
  if (trees_ && trees_->AreCompleteFor(scene_, layout.options())) return *trees_;
  const Clock::time_point start = Clock::now();
  const SceneTrees& trees =
      trees_.emplace(TreesFor(scene_, layout.options(), context_, trees_.value_or(SceneTrees())));
  unreported_build_time_ = Clock::now() - start;
  return trees;
}

// Measures the range on a small picture of the whole view, so that it is the same for every strip
// and region.
DepthRange RenderPlan::DepthRangeOf(const Layout& layout) {
  constexpr int kSide = 256;
  RenderOptions small = layout.options();
  small.width = small.height = kSide;
  small.viewport.reset();
  small.outputs = {Output::kDepth};
  DepthRange range = {kNoDistance, -kNoDistance};
  Frame frame;
  for (const Panel& panel : layout.images[0].panels) {
    Render(scene_, Trees(layout), panel.camera, small, frame);
    for (const float depth : frame.Pixels<Output::kDepth>()) {
      if (depth != kNoDistance)
        range = {std::min(range.nearest, depth), std::max(range.farthest, depth)};
    }
  }
  return range.nearest <= range.farthest ? range : DepthRange();
}

Layout RenderPlan::LayOut(const v1::Camera& camera, const Field& field) {
  if (wire_outputs_.has_objects() &&
      (wire_options_.has_stereo() || camera.view() == v1::CLASSICAL_VIEW_SHEET))
    Field("outputs.objects")
        .Refuse("are what one camera sees, and cannot go with stereo or a sheet");
  Layout layout = ToLayout(camera, field, wire_options_, options_, *cameras_);
  photographs_->PutBehind(camera, field, layout);
  return layout;
}

void RenderPlan::AddObjects(const Panel& panel, const SceneTrees& trees, const Frame& drawn,
                            v1::Frame& frame) try {
  // A frame's objects exist once in each of two replies in flight, and once serialized.
  constexpr size_t kCopies = 3;
  const v1::ObjectQuery& query = wire_outputs_.objects();
  const std::vector<int> nodes = ToObjectNodes(query, scene_);
  RenderOptions options = panel.options;
  options.window = drawn.window;
  const ObjectSurvey survey(scene_, panel.camera, options, nodes,
                            /*with_descendants=*/!query.nodes().empty(), meter_.get());
  const size_t bytes =
      survey.ScratchBytes() +
      kCopies * BytesOfObjects(nodes, scene_, query.masks() ? survey.MaskBytes() : 0,
                               kMostRawBytesInOneReply - BytesPerPixel() * region_.Area());
  if (bytes > object_bytes_) context_.Hold(bytes - object_bytes_);
  object_bytes_ = std::max(object_bytes_, bytes);
  for (ObjectView& view : survey.Measure(trees, drawn, query.masks()))
    *frame.add_objects() = ToWire(std::move(view), scene_, region_);
} catch (const TooMuchWork&) {
  Field("outputs.objects")
      .Refuse(
          "are each drawn again, which takes the work past the limit of {}; name fewer nodes, "
          "or see the server's --max-work",
          context_.limits.max_work);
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
  const SceneTrees& trees = Trees(layout);
  Clock::duration rendering = std::exchange(unreported_build_time_, {});
  Clock::duration encoding{};
  frame.set_build_micros(Micros(rendering));
  times_.building += rendering;
  std::unique_ptr<Workspace> workspace = context_.resources.workspaces.Take(workspace_bytes_);
  for (size_t i = 0; i < layout.images.size(); ++i) {
    const Clock::time_point start = Clock::now();
    // The survey of objects trusts the ids, and so must not read them from the caller's memory.
    if (!wire_outputs_.has_objects())
      encoders[i].LendPlaces(workspace->frame, /*draws_rgb=*/layout.images[i].panels.size() == 1);
    try {
      workspace->compositor.Render(scene_, trees, layout.images[i], rows, workspace->frame,
                                   meter_.get());
    } catch (const TooMuchWork&) {
      Field("scene").Refuse(
          "has so many transparent layers, or tests of rays, or texels of a photograph to "
          "resample, "
          "that the work passes the limit of {}; see the server's --max-work",
          context_.limits.max_work);
    }
    if (wire_outputs_.has_objects())
      AddObjects(layout.images[i].panels[0], trees, workspace->frame, frame);
    const Clock::time_point drawn = Clock::now();
    stats += workspace->frame.stats;
    encoders[i].Append(workspace->frame, i == 0 ? frame : *frame.mutable_right_eye());
    for (const OutputSpec& spec : kOutputs) workspace->frame.Borrow(spec.output, {});
    rendering += drawn - start;
    encoding += Clock::now() - drawn;
  }
  frame.set_visibility(ToWire(MethodFor(scene_, layout.options())));
  if (!layout.warning.empty()) frame.add_warnings(layout.warning);
  *frame.mutable_stats() = WireStats(stats);
  if (layout.eyes) *frame.mutable_eyes() = *layout.eyes;
  frame.set_render_micros(Micros(rendering));
  frame.set_encode_micros(Micros(encoding));
  times_.rendering += rendering;
  times_.encoding += encoding;
  context_.resources.workspaces.GiveBack(std::move(workspace));
  return frame;
}

v1::Frame RenderPlan::Draw(const Layout& layout) {
  std::vector<FrameEncoder> encoders = MakeEncoders(layout);
  return Draw(layout, region_, encoders);
}

}  // namespace frustum::server
