#include "frustum/packed.h"

#include <bit>

namespace frustum {
namespace {

static_assert(std::endian::native == std::endian::little);
static_assert(sizeof(Pose) == 7 * sizeof(double));

size_t BytesOfChannel(v1::ChannelType type) {
  switch (type) {
    case v1::CHANNEL_TYPE_UINT8:
      return 1;
    case v1::CHANNEL_TYPE_UINT16:
      return 2;
    case v1::CHANNEL_TYPE_INT32:
    case v1::CHANNEL_TYPE_FLOAT32:
      return 4;
    case v1::CHANNEL_TYPE_FLOAT64:
      return 8;
    default:
      return 0;
  }
}

}  // namespace

void SetPoses(v1::SceneUpdate& update, const std::vector<Pose>& poses) {
  update.set_pose_format(v1::POSE_FORMAT_POSITION_XYZW);
  update.set_poses(Pack(poses));
}

void SetMatrices(v1::SceneUpdate& update, const std::vector<std::array<double, 16>>& matrices) {
  update.set_pose_format(v1::POSE_FORMAT_MATRIX_FLOAT64);
  update.set_poses(Pack(matrices));
}

void SetVisible(v1::SceneUpdate& update, const std::vector<bool>& visible) {
  update.mutable_visible()->assign(visible.begin(), visible.end());
}

std::string_view PixelsOfFrame(const v1::Image& stacked, size_t frame) {
  const size_t size = size_t{stacked.width()} * stacked.height() * stacked.channels() *
                      BytesOfChannel(stacked.channel_type());
  if (size == 0 || frame >= stacked.data().size() / size) return {};
  return std::string_view(stacked.data()).substr(frame * size, size);
}

}  // namespace frustum
