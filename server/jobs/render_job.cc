#include "server/jobs/render_job.h"

#include <algorithm>

#include "server/codec/png/png.h"
#include "server/mapping/geometry.h"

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

// Whole bands of a PNG file: as many as hold a row of tiles, if those take little enough memory.
int StripHeight(int width, int tile_size) {
  constexpr int kMostPixels = 1 << 21;
  const int most_bands = kMostPixels / width / PngEncoder::kBandRows;
  static_assert(kMostPixels / kMaxImageSide >= PngEncoder::kBandRows);
  return PngEncoder::kBandRows * std::min((tile_size - 1) / PngEncoder::kBandRows + 1, most_bands);
}

}  // namespace

v1::Frame RunRender(const v1::RenderRequest& request, Resources& resources,
                    const std::stop_token& stop) {
  RenderPlan plan(request, resources);
  plan.CheckFitsOneReply();
  return plan.Draw(request.camera(), Field("camera"), stop);
}

FramesJob::FramesJob(const Request& request, Resources& resources)
    : request_(request), count_(CountFrames(request)), plan_(request, resources) {
  plan_.CheckFitsOneReply();
  // What is right for one frame of a turntable is right for all.
  for (int i = 0; i < std::max(request.cameras_size(), 1); ++i)
    plan_.LayOut(CameraOf(i), FieldOf(i));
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

FramesJob::Response FramesJob::Next(const std::stop_token& stop) {
  Response response;
  response.set_index(next_);
  *response.mutable_frame() = plan_.Draw(CameraOf(next_), FieldOf(next_), stop);
  ++next_;
  return response;
}

StripsJob::StripsJob(const Request& request, Resources& resources)
    : plan_(request, resources),
      layout_(plan_.LayOut(request.camera(), Field("camera"))),
      encoders_(plan_.MakeEncoders(layout_)),
      tile_size_(request.has_tile_size()
                     ? InRange(request.tile_size(), 1, kMaxImageSide, Field("tile_size"))
                     : kMaxImageSide),
      strip_height_(StripHeight(plan_.region().Width(), tile_size_)),
      count_((plan_.region().Height() - 1) / strip_height_ + 1) {}

StripsJob::Response StripsJob::Next(const std::stop_token& stop) {
  PixelRect rows = plan_.region();
  rows.top += next_ * strip_height_;
  rows.bottom = std::min(rows.bottom, rows.top + strip_height_);
  Response response;
  response.set_index(next_++);
  response.set_strip_count(count_);
  response.set_first_row(rows.top - plan_.region().top);
  response.set_row_count(rows.Height());
  *response.mutable_frame() = plan_.Draw(layout_, rows, tile_size_, encoders_, stop);
  return response;
}

}  // namespace frustum::server
