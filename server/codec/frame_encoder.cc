#include "server/codec/frame_encoder.h"
#include "core/visibility/overdraw.h"

#include <algorithm>
#include <vector>

namespace frustum::server {
namespace {

template <typename T>
std::string_view BytesOf(const PixelBuffer<T>& buffer) {
  return {reinterpret_cast<const char*>(buffer.pixels().data()), buffer.pixels().size_bytes()};
}

template <typename T, class ColorOf>
std::vector<Rgba8> Painted(const PixelBuffer<T>& buffer, const ColorOf& color_of) {
  std::vector<Rgba8> colors(buffer.pixels().size());
  std::ranges::transform(buffer.pixels(), colors.begin(), color_of);
  return colors;
}

Rgba8 ColorOfNormal(const Float3& n) { return PackColor(0.5 * (ToVector(n) + Vector3{1, 1, 1})); }

}  // namespace

FrameEncoder::FrameEncoder(const v1::Outputs& outputs, const PixelRect& image, bool has_alpha,
                           ImageCodec& codec)
    : normals_as_picture_(outputs.normals().format() == v1::IMAGE_FORMAT_PNG),
      overdraw_as_picture_(outputs.overdraw().format() == v1::IMAGE_FORMAT_PNG) {
  if (outputs.has_color()) {
    const int channels = has_alpha || outputs.color().format() == v1::IMAGE_FORMAT_RAW ? 4 : 3;
    color_.emplace(outputs.color(), image, channels, v1::CHANNEL_TYPE_UINT8, codec);
  }
  if (outputs.has_depth())
    depth_.emplace(outputs.depth(), image, 1, v1::CHANNEL_TYPE_FLOAT32, codec);
  if (outputs.has_ids()) ids_.emplace(outputs.ids(), image, 2, v1::CHANNEL_TYPE_INT32, codec);
  if (outputs.has_normals()) {
    normals_.emplace(outputs.normals(), image, 3,
                     normals_as_picture_ ? v1::CHANNEL_TYPE_UINT8 : v1::CHANNEL_TYPE_FLOAT32,
                     codec);
  }
  if (outputs.has_overdraw()) {
    overdraw_.emplace(outputs.overdraw(), image, overdraw_as_picture_ ? 3 : 1,
                      overdraw_as_picture_ ? v1::CHANNEL_TYPE_UINT8 : v1::CHANNEL_TYPE_INT32,
                      codec);
  }
}

void FrameEncoder::Append(const Frame& rows, v1::Frame& out) {
  if (color_) *out.mutable_color() = color_->AppendColors(rows.color.pixels());
  if (depth_) *out.mutable_depth() = depth_->Append(BytesOf(rows.depth));
  if (ids_) *out.mutable_ids() = ids_->Append(BytesOf(rows.ids));
  if (normals_) {
    *out.mutable_normals() = normals_as_picture_
                                 ? normals_->AppendColors(Painted(rows.normals, ColorOfNormal))
                                 : normals_->Append(BytesOf(rows.normals));
  }
  if (overdraw_) {
    *out.mutable_overdraw() = overdraw_as_picture_
                                  ? overdraw_->AppendColors(Painted(rows.overdraw, HeatColor))
                                  : overdraw_->Append(BytesOf(rows.overdraw));
  }
}

}  // namespace frustum::server
