#include "client/cli/commands/render_playback.h"

#include "client/formats/document/document.h"
#include "client/formats/files/failure.h"
#include "client/formats/model/point.h"
#include "client/formats/model/summary.h"

namespace frustum::client {
namespace {

// A speck at each corner of the unit cube. Triangles without area would not count for framing.
v1::Mesh CornerSpecks() {
  constexpr float kSpeck = 0x1p-22F;
  v1::Mesh mesh;
  for (int corner = 0; corner < 8; ++corner) {
    for (int vertex = 0; vertex < 3; ++vertex) {
      for (int axis = 0; axis < 3; ++axis) {
        const float inset = axis == vertex - 1 ? kSpeck : 0;
        mesh.add_positions((corner >> axis & 1) != 0 ? 1 - inset : inset);
      }
    }
  }
  return mesh;
}

}  // namespace

Playback::Playback(std::string path, ModelOptions options, const RenderFlags& flags)
    : path_(std::move(path)), options_(std::move(options)) {
  if (IsDocument(path_)) BadInput("--play is for a glTF model, and {} is a scene file", path_);
  options_.time = options_.time.value_or(0);
  const double start = std::max(0.0, *options_.time);
  const double duration = ReadModel(path_, options_).animation_seconds();
  if (duration <= 0) BadInput("--play: {} has no glTF 2.0 animation that takes any time", path_);
  const double fps = flags.fps.value_or(kDefaultFramesPerSecond);
  // The times of keys are floats, so 0.1 s is a little more than two frames at 20 a second.
  const double frames_in_loop = std::ceil(duration * fps * (1 - 1e-6));
  const double count = flags.turntable ? *flags.turntable : frames_in_loop;
  if (count > kMostFrames)
    BadInput("--play: the animation of {} lasts {:.4g} s, which is more than {} frames", path_,
             duration, kMostFrames);
  // A turn holds a whole number of loops, so that its last frame leads into its first.
  const double loops = std::max(1.0, std::round(count / (duration * fps)));
  for (int i = 0; i < count; ++i)
    seconds_.push_back(
        std::fmod(start + (flags.turntable ? i * loops * duration / count : i / fps), duration));
}

ModelOptions Playback::OptionsAt(int frame) const {
  ModelOptions options = options_;
  options.time = seconds_[frame];
  return options;
}

v1::Node Playback::Stage() const {
  Point low = {INFINITY, INFINITY, INFINITY};
  Point high = -1 * low;
  for (int frame = 0; frame < frame_count(); ++frame) {
    const std::optional<v1::Bounds> bounds = LooseBounds(ReadModel(path_, OptionsAt(frame)));
    for (int axis = 0; bounds && axis < 3; ++axis) {
      low[axis] = std::min(low[axis], ToPoint(bounds->min())[axis]);
      high[axis] = std::max(high[axis], ToPoint(bounds->max())[axis]);
    }
  }
  v1::Node node;
  if (low[0] > high[0]) return node;
  // So that no vertex is rounded to a place outside.
  const Point margin = 1e-5 * std::ranges::max(high - low) * Point{1, 1, 1};
  *node.mutable_mesh() = CornerSpecks();
  *node.add_transform()->mutable_scale() = ToWire(high - low + 2 * margin);
  *node.add_transform()->mutable_translate() = ToWire(low - margin);
  node.mutable_material()->mutable_color()->set_a(0);
  node.mutable_material()->set_alpha_mode(v1::ALPHA_MODE_CUTOUT);
  return node;
}

}  // namespace frustum::client
