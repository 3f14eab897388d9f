#include "server/codec/image_encoder.h"

#include <cstring>

#include "server/codec/npy.h"

namespace frustum::server {

bool IsWrittenInStrips(v1::ImageFormat format) {
  return format == v1::IMAGE_FORMAT_RAW || format == v1::IMAGE_FORMAT_NPY ||
         format == v1::IMAGE_FORMAT_PNG || format == v1::IMAGE_FORMAT_PPM;
}

ImageEncoder::ImageEncoder(const v1::Encoding& encoding, const PixelRect& image, int channels,
                           v1::ChannelType type, ImageCodec& codec)
    : encoding_(encoding), codec_(&codec) {
  shape_.set_format(encoding.format());
  shape_.set_width(image.Width());
  shape_.set_height(image.Height());
  shape_.set_channels(channels);
  shape_.set_channel_type(type);
  if (encoding.format() == v1::IMAGE_FORMAT_PNG)
    png_.emplace(image.Width(), image.Height(), channels == 4);
}

std::string ImageEncoder::Header() const {
  if (shape_.format() == v1::IMAGE_FORMAT_NPY) return NpyHeader(shape_);
  if (shape_.format() == v1::IMAGE_FORMAT_PPM)
    return fmt::format("P6\n{} {}\n255\n", shape_.width(), shape_.height());
  return {};
}

v1::Image ImageEncoder::Append(std::string_view rows) {
  v1::Image piece = shape_;
  if (bytes_done_ == 0) piece.set_data(Header());
  bytes_done_ += rows.size();
  if (IsWrittenInStrips(shape_.format())) {
    piece.mutable_data()->append(rows);
    return piece;
  }
  if (shape_.format() == v1::IMAGE_FORMAT_EXR) piece.set_channel_type(v1::CHANNEL_TYPE_FLOAT32);
  const size_t size = size_t{shape_.width()} * shape_.height() * shape_.channels() *
                      (shape_.channel_type() == v1::CHANNEL_TYPE_UINT8 ? 1 : 4);
  held_.reserve(size);
  held_.append(rows);
  if (bytes_done_ == size) {
    v1::Image raw = shape_;
    raw.set_data(std::move(held_));
    piece.set_data(codec_->Encode(std::move(raw), encoding_));
  }
  return piece;
}

v1::Image ImageEncoder::AppendColors(std::span<const Rgba8> rows) {
  if (png_) {
    v1::Image piece = shape_;
    piece.set_data(png_->Append(rows));
    return piece;
  }
  if (shape_.channels() == 4)
    return Append({reinterpret_cast<const char*>(rows.data()), rows.size_bytes()});
  std::string rgb(3 * rows.size(), '\0');
  for (size_t i = 0; i < rows.size(); ++i) std::memcpy(&rgb[3 * i], &rows[i], 3);
  return Append(rgb);
}

}  // namespace frustum::server
