#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "server/codec/image_codec.h"
#include "server/codec/png/png.h"

namespace frustum::server {

// Whether a file can be written a few rows at a time. The others are held until they are whole.
bool IsWrittenInStrips(v1::ImageFormat format);

// Makes one image file from its rows, top first. Each call returns the whole image's description,
// with the next bytes of the file as its data.
class ImageEncoder {
 public:
  ImageEncoder(const v1::Encoding& encoding, const PixelRect& image, int channels,
               v1::ChannelType type, ImageCodec& codec);

  // Raw pixels with the channels and type that were given. Not for PNG.
  v1::Image Append(std::string_view rows);

  // For three or four channels of 8 bits. All but the last call need whole bands of a PNG file.
  v1::Image AppendColors(std::span<const Rgba8> rows);

 private:
  std::string Header() const;

  v1::Encoding encoding_;
  v1::Image shape_;
  ImageCodec* codec_;
  size_t bytes_done_ = 0;
  std::string held_;
  std::optional<PngEncoder> png_;
};

}  // namespace frustum::server
