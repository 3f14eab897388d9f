#include "server/codec/image_codec.h"

namespace frustum::server {
namespace {

constexpr uint64_t kHelperBaseBytes = uint64_t{512} << 20;

bool IsPngOrJpeg(const v1::Image& file) {
  const auto is = [&](v1::ImageFormat format, std::string_view signature) {
    return (file.format() == v1::IMAGE_FORMAT_UNSPECIFIED || file.format() == format) &&
           file.data().starts_with(signature);
  };
  return is(v1::IMAGE_FORMAT_PNG, "\x89PNG") || is(v1::IMAGE_FORMAT_JPEG, "\xFF\xD8");
}

}  // namespace

std::string ImageCodec::Encode(v1::Image raw, const v1::Encoding& encoding, bool srgb,
                               const std::stop_token& stop) {
  ConversionRequest request;
  request.set_memory_bytes(kHelperBaseBytes + 24 * raw.data().size());
  request.set_srgb(srgb);
  *request.mutable_image() = std::move(raw);
  *request.mutable_encoding() = encoding;
  ConversionResponse response = helpers_.Convert(request, stop);
  if (!response.has_image())
    throw std::runtime_error("cannot encode the image: " + response.error());
  return std::move(*response.mutable_image()->mutable_data());
}

DecodedImage ImageCodec::Decode(const v1::Image& file, const DecodeLimits& limits,
                                const Field& field, const std::stop_token& stop,
                                const DecodeOptions& options) {
  ConversionRequest request;
  *request.mutable_image() = file;
  request.set_upright(options.as_shown);
  request.set_srgb(options.srgb);
  request.set_as_light(options.as_light);
  request.set_max_side(limits.side);
  request.set_max_pixels(limits.pixels);
  request.set_memory_bytes(kHelperBaseBytes + 4 * file.data().size() +
                           (options.as_light ? 48 : 24) * limits.pixels_to_allow_memory_for);
  ConversionResponse response;
  if (!options.as_shown && IsPngOrJpeg(file)) response = decoders_.Convert(request, stop);
  // frustum-codec reads what frustum-decode declines, or says what is wrong with it.
  if (!response.has_image() && response.failure() == ConversionResponse::FAILURE_NONE)
    response = helpers_.Convert(request, stop);
  if (response.failure() == ConversionResponse::FAILURE_INTERRUPTED ||
      (response.failure() == ConversionResponse::FAILURE_CRASHED && options.as_shown))
    throw RequestError(grpc::INTERNAL, "cannot decode an image: " + response.error());
  if (!response.has_image()) field.Refuse("cannot be decoded: {}", response.error());
  v1::Image& raw = *response.mutable_image();
  const bool lossy = raw.format() == v1::IMAGE_FORMAT_JPEG ||
                     (raw.format() == v1::IMAGE_FORMAT_WEBP && file.data().find("VP8L") > 64);
  const bool is_linear = !options.srgb && (raw.format() == v1::IMAGE_FORMAT_EXR ||
                                           raw.format() == v1::IMAGE_FORMAT_HDR);
  raw.set_format(v1::IMAGE_FORMAT_RAW);
  return {std::move(raw), lossy, is_linear};
}

}  // namespace frustum::server
