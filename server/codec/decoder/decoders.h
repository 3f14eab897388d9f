// The usual files of textures, read to the same bytes as frustum-codec reads them.
#pragma once

#include <optional>

#include "server/codec/conversion.pb.h"

namespace frustum::server {

// Both give nothing for a file that is damaged or unusual, such as one of 16 bits or in CMYK.
std::optional<v1::Image> DecodePlainPng(const ConversionRequest& request);
std::optional<v1::Image> DecodePlainJpeg(const ConversionRequest& request);

// Describes an image of bytes, and makes room for those unless it is larger than the request takes.
inline void StartImage(const ConversionRequest& request, uint32_t width, uint32_t height,
                       uint32_t channels, v1::Image& raw) {
  raw.set_width(width);
  raw.set_height(height);
  raw.set_channels(channels);
  raw.set_channel_type(v1::CHANNEL_TYPE_UINT8);
  const uint64_t pixels = uint64_t{width} * height;
  if (std::max(width, height) <= request.max_side() && pixels <= request.max_pixels())
    raw.mutable_data()->resize(pixels * channels);
}

inline uint8_t* RowOf(v1::Image& raw, size_t y) {
  return reinterpret_cast<uint8_t*>(raw.mutable_data()->data()) + y * raw.width() * raw.channels();
}

}  // namespace frustum::server
