#include "server/codec/image_codec.h"

namespace frustum::server {

std::string ImageCodec::Encode(v1::Image raw, const v1::Encoding& encoding) {
  ConversionRequest request;
  *request.mutable_image() = std::move(raw);
  *request.mutable_encoding() = encoding;
  ConversionResponse response = helpers_.Convert(request, {});
  if (!response.has_image())
    throw std::runtime_error("cannot encode the image: " + response.error());
  return std::move(*response.mutable_image()->mutable_data());
}

DecodedImage ImageCodec::Decode(const v1::Image& file, uint32_t max_side, const Field& field) {
  ConversionRequest request;
  *request.mutable_image() = file;
  request.set_max_side(max_side);
  ConversionResponse response = helpers_.Convert(request, {});
  if (!response.has_image()) field.Refuse("cannot be decoded: {}", response.error());
  v1::Image& raw = *response.mutable_image();
  const bool lossy = raw.format() == v1::IMAGE_FORMAT_JPEG ||
                     (raw.format() == v1::IMAGE_FORMAT_WEBP && file.data().find("VP8L") > 64);
  raw.set_format(v1::IMAGE_FORMAT_RAW);
  return {std::move(raw), lossy};
}

}  // namespace frustum::server
