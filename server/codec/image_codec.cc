#include "server/codec/image_codec.h"

#include <algorithm>
#include <vector>

#include "core/scene/texture.h"
#include "server/codec/npy.h"
#include "server/codec/png.h"

namespace frustum::server {
namespace {

v1::Image Describe(const PixelView& pixels, v1::ImageFormat format, std::string data) {
  v1::Image image;
  image.set_format(format);
  image.set_width(pixels.width);
  image.set_height(pixels.height);
  image.set_channels(pixels.channels);
  image.set_channel_type(format == v1::IMAGE_FORMAT_EXR ? v1::CHANNEL_TYPE_FLOAT32 : pixels.type);
  image.set_data(std::move(data));
  return image;
}

std::string WithoutAlpha(std::span<const Rgba8> colors) {
  std::string rgb(3 * colors.size(), '\0');
  for (size_t i = 0; i < colors.size(); ++i) std::memcpy(&rgb[3 * i], &colors[i], 3);
  return rgb;
}

std::vector<Rgba8> PictureOfNormals(std::span<const Float3> normals) {
  std::vector<Rgba8> colors(normals.size());
  std::ranges::transform(normals, colors.begin(), [](const Float3& n) {
    return PackColor(0.5 * (ToVector(n) + Vector3{1, 1, 1}));
  });
  return colors;
}

}  // namespace

void ImageCodec::EncodeFrame(const Frame& frame, const v1::Outputs& outputs, bool has_alpha,
                             v1::Frame& out) {
  const auto view = [&](const auto& buffer, int channels, v1::ChannelType type) {
    return PixelView{frame.window.Width(), frame.window.Height(), channels, type,
                     BytesOf(buffer.pixels())};
  };
  if (outputs.has_color()) {
    *out.mutable_color() =
        EncodeColors(frame.color.pixels(), frame.window, outputs.color(), has_alpha);
  }
  if (outputs.has_depth()) {
    *out.mutable_depth() = Encode(view(frame.depth, 1, v1::CHANNEL_TYPE_FLOAT32), outputs.depth());
  }
  if (outputs.has_ids())
    *out.mutable_ids() = Encode(view(frame.ids, 2, v1::CHANNEL_TYPE_INT32), outputs.ids());
  if (outputs.has_normals()) {
    *out.mutable_normals() =
        outputs.normals().format() == v1::IMAGE_FORMAT_PNG
            ? EncodeColors(PictureOfNormals(frame.normals.pixels()), frame.window,
                           outputs.normals(), false)
            : Encode(view(frame.normals, 3, v1::CHANNEL_TYPE_FLOAT32), outputs.normals());
  }
}

v1::Image ImageCodec::EncodeColors(std::span<const Rgba8> colors, const PixelRect& window,
                                   const v1::Encoding& encoding, bool has_alpha) {
  const int channels = has_alpha || encoding.format() == v1::IMAGE_FORMAT_RAW ? 4 : 3;
  PixelView pixels = {window.Width(), window.Height(), channels, v1::CHANNEL_TYPE_UINT8,
                      BytesOf(colors)};
  if (encoding.format() == v1::IMAGE_FORMAT_PNG) {
    return Describe(pixels, encoding.format(),
                    EncodePng(colors, pixels.width, pixels.height, has_alpha));
  }
  if (channels == 4) return Encode(pixels, encoding);
  const std::string rgb = WithoutAlpha(colors);
  pixels.bytes = rgb;
  return Encode(pixels, encoding);
}

v1::Image ImageCodec::Encode(const PixelView& pixels, const v1::Encoding& encoding) {
  if (encoding.format() == v1::IMAGE_FORMAT_NPY)
    return Describe(pixels, encoding.format(), EncodeNpy(pixels));
  v1::Image raw = Describe(pixels, v1::IMAGE_FORMAT_RAW, std::string(pixels.bytes));
  if (encoding.format() == v1::IMAGE_FORMAT_RAW) return raw;

  ConversionRequest request;
  *request.mutable_image() = std::move(raw);
  *request.mutable_encoding() = encoding;
  ConversionResponse response = helper_.Convert(request);
  if (!response.has_image())
    throw std::runtime_error("cannot encode the image: " + response.error());
  return Describe(pixels, encoding.format(), std::move(*response.mutable_image()->mutable_data()));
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
