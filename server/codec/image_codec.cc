#include "server/codec/image_codec.h"

#include "core/scene/texture.h"

namespace frustum::server {

std::string ImageCodec::Encode(v1::Image raw, const v1::Encoding& encoding) {
  ConversionRequest request;
  *request.mutable_image() = std::move(raw);
  *request.mutable_encoding() = encoding;
  ConversionResponse response = helper_.Convert(request);
  if (!response.has_image())
    throw std::runtime_error("cannot encode the image: " + response.error());
  return std::move(*response.mutable_image()->mutable_data());
}

v1::Image ImageCodec::Decode(const v1::Image& file, const Field& field) {
  ConversionRequest request;
  *request.mutable_image() = file;
  request.set_max_side(Texture::kMaxSide);
  ConversionResponse response = helper_.Convert(request);
  if (!response.has_image()) field.Refuse("cannot be decoded: {}", response.error());
  return std::move(*response.mutable_image());
}

}  // namespace frustum::server
