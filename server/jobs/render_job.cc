#include "server/jobs/render_job.h"

#include <algorithm>

#include "server/codec/png/png.h"
#include "server/mapping/geometry.h"
#include "server/mapping/outputs.h"
#include "server/mapping/shared_part.h"
#include "system/heap.h"

namespace frustum::server {
namespace {

int CountFrames(const v1::RenderFramesRequest& request) {
  constexpr int kMaxFrames = 100'000;
  const Field cameras("cameras");
  if (request.has_turntable()) {
    if (!request.cameras().empty()) cameras.Refuse("cannot be given together with turntable");
    return InRange(request.turntable().frame_count(), 1, kMaxFrames,
                   Field("turntable.frame_count"));
  }
  if (request.cameras().empty()) cameras.Refuse("is empty; give cameras or a turntable");
  if (request.cameras_size() > kMaxFrames)
    cameras.Refuse("has {} cameras; the limit is {}", request.cameras_size(), kMaxFrames);
  if (request.has_camera())
    Field("camera").Refuse("is used only by a turntable; put it in cameras");
  return request.cameras_size();
}

// The rows in a strip, which are whole bands of a PNG file: as many as hold a row of tiles, if
// those take little enough memory.
int StripHeight(int width, int tile_size) {
  constexpr int kMostPixels = 1 << 21;
  const int most_bands = kMostPixels / width / PngEncoder::kBandRows;
  static_assert(kMostPixels / kMaxImageSide >= PngEncoder::kBandRows);
  return PngEncoder::kBandRows * std::min((tile_size - 1) / PngEncoder::kBandRows + 1, most_bands);
}

// The first and the end of a range of `count` things.
std::pair<int, int> BoundsOf(const v1::Range& range, int count) {
  const uint64_t end = range.has_count() ? uint64_t{range.first()} + range.count() : UINT64_MAX;
  return {std::min<uint64_t>(range.first(), count), std::min<uint64_t>(end, count)};
}

// Gives the plan the scene of a request for one picture, and lays the picture out.
template <class Request>
Layout SetUpPicture(const Request& request, RenderPlan& plan, FlowEnd& flow, JobContext& context) {
  const Field flow_to("flow_to");
  if (plan.has_flow() && !request.has_flow_to())
    flow_to.Refuse("is missing; outputs.flow needs the camera or the update of a second moment");
  if (request.has_flow_to() && !plan.has_flow())
    flow_to.Refuse("is used only by outputs.flow; ask for that, or leave it out");
  const BoundScene bound = BoundSceneOf(request, request.options(), context);
  const Moment now(bound, request.update(), Field("update"));
  plan.SetScene(now.ToScene(context));
  Layout layout = plan.LayOut(request.camera(), Field("camera"));
  if (!plan.has_flow()) return layout;

  const v1::FlowTarget& target = request.flow_to();
  if (target.has_update()) flow.Move(now, {bound, target.update(), flow_to / "update"}, context);
  target.has_camera() ? flow.Aim(layout, target.camera(), flow_to / "camera") : flow.Aim(layout);
  return layout;
}

v1::Frame DrawIntoSharedPart(RenderPlan& plan, const Layout& layout, const SharedPart& part) {
  std::vector<FrameEncoder> encoders = plan.MakeEncoders(layout);
  // Image i is output i % count, of the left eye and then of the right.
  const size_t count = plan.outputs().size();
  std::vector<size_t> sizes(encoders.size() * count);
  for (size_t i = 0; i < sizes.size(); ++i) sizes[i] = encoders[i / count].PlainBytes(i % count);
  const std::vector<std::span<std::byte>> places = part.Divide(sizes);
  for (size_t i = 0; i < sizes.size(); ++i) {
    if (sizes[i] != 0) encoders[i / count].WriteInto(i % count, places[i]);
  }
  v1::Frame frame = plan.Draw(layout, plan.region(), encoders);
  for (size_t i = 0; i < sizes.size(); ++i) {
    if (sizes[i] == 0) continue;
    ImageOf(*plan.outputs()[i % count].spec, i < count ? frame : *frame.mutable_right_eye())
        .set_shared_offset(part.OffsetOf(places[i]));
  }
  return frame;
}

SplitRender DrawSplit(RenderPlan& plan, const Layout& layout) {
  std::vector<FrameEncoder> encoders = plan.MakeEncoders(layout);
  SplitRender render;
  size_t all_bytes = 0;
  for (size_t i = 0; i < plan.outputs().size(); ++i) {
    const size_t size = encoders[0].PlainBytes(i);
    // An aligned allocation could often not take the place of the last frame's.
    size_t room = size + PixelBuffer::kAlignment;
    // More would be fresh pages for each call, which are slower to draw on than a workspace.
    if (size == 0 || all_bytes + room >= kLargestKeptAllocation) continue;
    all_bytes += room;
    auto memory = std::make_unique_for_overwrite<std::byte[]>(room);
    void* start = memory.get();
    const std::span bytes(
        static_cast<std::byte*>(std::align(PixelBuffer::kAlignment, size, start, room)), size);
    encoders[0].WriteInto(i, bytes);
    render.pixels.push_back({plan.outputs()[i].spec, std::move(memory), bytes});
  }
  render.frame = plan.Draw(layout, plan.region(), encoders);
  return render;
}

}  // namespace

SplitRender RunSplitRender(const v1::RenderRequest& request, JobContext& context) {
  RenderPlan plan(request.options(), request.outputs(), context);
  plan.CheckFitsOneReply();
  const std::optional<SharedPart> part =
      SharedPartOf(request.outputs(), context.resources.shared_memory);
  FlowEnd flow(plan);
  const Layout layout = SetUpPicture(request, plan, flow, context);
  plan.Admit(1, kMaxImageSide, 1);
  if (part) return {DrawIntoSharedPart(plan, layout, *part), {}};
  return DrawSplit(plan, layout);
}

v1::RenderResponse RunRender(const v1::RenderRequest& request, JobContext& context) {
  SplitRender render = RunSplitRender(request, context);
  for (const auto& [spec, memory, bytes] : render.pixels)
    ImageOf(*spec, render.frame)
        .mutable_data()
        ->append(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  v1::RenderResponse response;
  *response.mutable_frame() = std::move(render.frame);
  return response;
}

FramesJob::FramesJob(const Request& request, JobContext& context)
    : request_(request),
      count_(CountFrames(request)),
      plan_(request.options(), request.outputs(), context) {
  RefuseSharedMemory(request.outputs());
  std::tie(next_, end_) = BoundsOf(request.frames(), count_);
  plan_.CheckFitsOneReply();
  plan_.SetScene(SceneOf(request, request.options(), context));
  plan_.Admit(end_ - next_, kMaxImageSide, 2);
  for (int i = 0; i < request.cameras_size(); ++i)
    plan_.photographs().Load(request.cameras(i), FieldOf(i));
  plan_.photographs().ReportMissing();
  // Every camera is checked before the first frame is sent. A turntable needs only its first
  // checked.
  for (int i = 0; i < std::max(request.cameras_size(), 1); ++i) {
    context.ThrowIfStopped();
    LayOut(i);
  }
}

v1::Camera FramesJob::CameraOf(int frame) const {
  if (!request_.has_turntable()) return request_.cameras(frame);
  v1::Camera camera = request_.camera();
  camera.set_orbit_degrees(camera.orbit_degrees() + 360.0 * frame / count_);
  return camera;
}

Field FramesJob::FieldOf(int frame) const {
  return request_.has_turntable() ? Field("camera") : Field("cameras")[frame];
}

// A turntable's last frame leads back to its first.
bool FramesJob::HasFlow(int frame) const {
  return plan_.has_flow() && (request_.has_turntable() || frame + 1 < count_);
}

Layout FramesJob::LayOut(int frame) {
  Layout layout = plan_.LayOut(CameraOf(frame), FieldOf(frame));
  const int next = (frame + 1) % count_;
  if (HasFlow(frame)) flow_.Aim(layout, CameraOf(next), FieldOf(next));
  return layout;
}

FramesJob::Response FramesJob::Next() {
  Response response;
  response.set_index(next_);
  v1::Frame& frame = *response.mutable_frame() = plan_.Draw(LayOut(next_));
  if (!HasFlow(next_)) {
    frame.clear_flow();
    if (frame.has_right_eye()) frame.mutable_right_eye()->clear_flow();
  }
  ++next_;
  return response;
}

StripsJob::StripsJob(const Request& request, JobContext& context)
    : plan_(request.options(), request.outputs(), context),
      strip_height_(StripHeight(plan_.region().Width(),
                                request.has_tile_size() ? InRange(request.tile_size(), 1,
                                                                  kMaxImageSide, Field("tile_size"))
                                                        : kMaxImageSide)),
      count_((plan_.region().Height() - 1) / strip_height_ + 1) {
  RefuseSharedMemory(request.outputs());
  std::tie(next_, end_) = BoundsOf(request.strips(), count_);
  if (request.outputs().has_objects())
    Field("outputs.objects").Refuse("need the whole picture at once; call Render");
  if (request.has_strips() && AnyWrittenWhole(plan_.outputs()))
    Field("strips").Refuse("cannot divide a file that is written whole; use PNG, PPM, NPY or RAW");
  layout_ = SetUpPicture(request, plan_, flow_, context);
  plan_.Admit(1, strip_height_, 2);
  encoders_ = plan_.MakeEncoders(
      layout_, request.has_strips() ? std::optional(next_ * strip_height_) : std::nullopt);
}

StripsJob::Response StripsJob::Next() {
  PixelRect rows = plan_.region();
  rows.top += next_ * strip_height_;
  rows.bottom = std::min(rows.bottom, rows.top + strip_height_);
  Response response;
  response.set_index(next_++);
  response.set_strip_count(count_);
  response.set_first_row(rows.top - plan_.region().top);
  response.set_row_count(rows.Height());
  *response.mutable_frame() = plan_.Draw(layout_, rows, encoders_);
  return response;
}

}  // namespace frustum::server
