#include "server/codec/image_encoder.h"

#include <cstring>
#include <utility>

#include "server/codec/drop_alpha.h"
#include "server/codec/npy.h"
#include "system/precondition.h"

namespace frustum::server {

bool IsWrittenInStrips(v1::ImageFormat format) {
  return format == v1::IMAGE_FORMAT_RAW || format == v1::IMAGE_FORMAT_NPY ||
         format == v1::IMAGE_FORMAT_PNG || format == v1::IMAGE_FORMAT_PPM;
}

ImageEncoder::ImageEncoder(const v1::Encoding& encoding, int channels, v1::ChannelType type,
                           const FileSettings& settings)
    : encoding_(encoding), settings_(settings) {
  using enum PngEncoder::Pixels;
  shape_.set_format(encoding.format());
  shape_.set_width(settings.width);
  shape_.set_height(settings.height);
  shape_.set_channels(channels);
  shape_.set_channel_type(type);
  const int first_row = settings.first_row.value_or(0);
  bytes_done_ = first_row * RowBytes();
  if (encoding.format() == v1::IMAGE_FORMAT_PNG)
    png_.emplace(settings.width, settings.height,
                 channels == 1 ? kGrey16 : (channels == 3 ? kRgb : kRgba), first_row);
}

size_t ImageEncoder::RowBytes() const {
  const size_t values = size_t{shape_.width()} * shape_.channels();
  if (shape_.channel_type() == v1::CHANNEL_TYPE_UINT8) return values;
  return values * (shape_.channel_type() == v1::CHANNEL_TYPE_FLOAT64 ? 8 : 4);
}

size_t ImageEncoder::PlainBytes() const {
  const bool is_plain =
      shape_.format() == v1::IMAGE_FORMAT_RAW || shape_.format() == v1::IMAGE_FORMAT_NPY;
  return is_plain ? shape_.height() * RowBytes() : 0;
}

void ImageEncoder::WriteInto(std::span<std::byte> place) {
  FRUSTUM_REQUIRE(place.size() == PlainBytes());
  place_ = place.data();
}

void ImageEncoder::Open(int rows, v1::Image& piece) const {
  piece = shape_;
  if (shape_.format() == v1::IMAGE_FORMAT_EXR) piece.set_channel_type(v1::CHANNEL_TYPE_FLOAT32);
  if (bytes_done_ == 0) piece.set_data(Header());
  if (!png_ && place_ == nullptr && IsWrittenInStrips(shape_.format()))
    piece.mutable_data()->reserve(piece.data().size() + rows * RowBytes());
}

void ImageEncoder::Close(v1::Image& piece) {
  if (png_ && settings_.first_row) piece.set_adler32(png_->TakeChecksum());
}

std::string ImageEncoder::Header() const {
  if (shape_.format() == v1::IMAGE_FORMAT_NPY) return NpyHeader(shape_);
  if (shape_.format() == v1::IMAGE_FORMAT_PPM)
    return fmt::format("P6\n{} {}\n255\n", shape_.width(), shape_.height());
  return {};
}

void ImageEncoder::Append(std::string_view rows, v1::Image& piece) {
  FRUSTUM_REQUIRE(!png_);
  const size_t start = std::exchange(bytes_done_, bytes_done_ + rows.size());
  if (place_ != nullptr) {
    void* const to = place_ + start;
    if (to != rows.data()) std::memcpy(to, rows.data(), rows.size());
    return;
  }
  if (IsWrittenInStrips(shape_.format())) {
    piece.mutable_data()->append(rows);
    return;
  }
  const size_t size = shape_.height() * RowBytes();
  held_.reserve(size);
  held_.append(rows);
  if (bytes_done_ == size) {
    v1::Image raw = shape_;
    raw.set_data(std::move(held_));
    piece.set_data(
        settings_.codec->Encode(std::move(raw), encoding_, settings_.srgb, settings_.stop));
  }
}

void ImageEncoder::AppendColors(std::span<const Rgba8> rows, v1::Image& piece) {
  if (png_) return png_->Append(rows, *piece.mutable_data());
  if (shape_.channels() == 4)
    return Append({reinterpret_cast<const char*>(rows.data()), rows.size_bytes()}, piece);
  if (place_ != nullptr) {
    DropAlpha(rows, place_ + bytes_done_);
    bytes_done_ += 3 * rows.size();
    return;
  }
  std::string rgb(3 * rows.size(), '\0');
  DropAlpha(rows, reinterpret_cast<std::byte*>(rgb.data()));
  Append(rgb, piece);
}

}  // namespace frustum::server
