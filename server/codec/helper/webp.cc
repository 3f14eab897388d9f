#include "server/codec/helper/webp.h"

#include <webp/demux.h>
#include <webp/encode.h>

#include <algorithm>
#include <memory>
#include <stdexcept>

namespace frustum::server {
namespace {

WebPData DataOf(std::string_view file) {
  return {reinterpret_cast<const uint8_t*>(file.data()), file.size()};
}

[[noreturn]] void RefuseWebp() { throw std::runtime_error("the WebP file is damaged"); }

// Exif data is laid out as a TIFF file: a byte order, and a directory of entries of 12 bytes.
int OrientationOfExif(std::string_view tiff) {
  constexpr size_t kOrientationTag = 274;
  const auto number_at = [&](size_t offset, size_t bytes) {
    size_t number = 0;
    for (size_t i = 0; i < bytes && offset + bytes <= tiff.size(); ++i)
      number = number << 8 |
               static_cast<uint8_t>(tiff[offset + (tiff.starts_with("MM") ? i : bytes - 1 - i)]);
    return number;
  };
  const size_t directory = number_at(4, 4);
  for (size_t i = 0; i < number_at(directory, 2); ++i) {
    const size_t entry = directory + 2 + 12 * i;
    if (number_at(entry, 2) == kOrientationTag) return static_cast<int>(number_at(entry + 8, 2));
  }
  return 1;
}

}  // namespace

std::string EncodeWebp(const v1::Image& raw, int quality) {
  uint8_t* bytes = nullptr;
  const size_t size = (raw.channels() == 4 ? WebPEncodeRGBA : WebPEncodeRGB)(
      DataOf(raw.data()).bytes, static_cast<int>(raw.width()), static_cast<int>(raw.height()),
      static_cast<int>(raw.width() * raw.channels()), static_cast<float>(quality), &bytes);
  const std::unique_ptr<uint8_t, decltype(&WebPFree)> owner(bytes, WebPFree);
  if (size == 0) throw std::runtime_error("it does not fit into a WebP file");
  return {reinterpret_cast<const char*>(bytes), size};
}

v1::Image DecodeWebp(std::string_view file, uint32_t max_side, uint64_t max_pixels) {
  const WebPData data = DataOf(file);
  WebPBitstreamFeatures features;
  if (WebPGetFeatures(data.bytes, data.size, &features) != VP8_STATUS_OK) RefuseWebp();
  v1::Image raw;
  raw.set_format(v1::IMAGE_FORMAT_WEBP);
  raw.set_width(features.width);
  raw.set_height(features.height);
  raw.set_channels(features.has_alpha != 0 ? 4 : 3);
  raw.set_channel_type(v1::CHANNEL_TYPE_UINT8);
  const uint64_t pixels = uint64_t{raw.width()} * raw.height();
  if (std::max(raw.width(), raw.height()) > max_side || pixels > max_pixels) return raw;

  // This decoder takes a still image as an animation of one frame. It gives RGBA.
  const std::unique_ptr<WebPAnimDecoder, decltype(&WebPAnimDecoderDelete)> decoder(
      WebPAnimDecoderNew(&data, nullptr), WebPAnimDecoderDelete);
  WebPAnimInfo canvas;
  uint8_t* rgba = nullptr;
  int milliseconds = 0;
  if (!decoder || WebPAnimDecoderGetInfo(decoder.get(), &canvas) == 0 ||
      canvas.canvas_width != raw.width() || canvas.canvas_height != raw.height() ||
      WebPAnimDecoderGetNext(decoder.get(), &rgba, &milliseconds) == 0)
    RefuseWebp();
  std::string& levels = *raw.mutable_data();
  levels.resize(pixels * raw.channels());
  for (size_t i = 0; i < pixels; ++i)
    std::copy_n(&rgba[4 * i], raw.channels(), &levels[raw.channels() * i]);
  return raw;
}

int OrientationOfWebp(std::string_view file) {
  const WebPData data = DataOf(file);
  const std::unique_ptr<WebPDemuxer, decltype(&WebPDemuxDelete)> chunks(WebPDemux(&data),
                                                                        WebPDemuxDelete);
  WebPChunkIterator exif;
  if (!chunks || WebPDemuxGetChunk(chunks.get(), "EXIF", 1, &exif) == 0) return 1;
  std::string_view tiff(reinterpret_cast<const char*>(exif.chunk.bytes), exif.chunk.size);
  // Some programs keep the label that Exif data has in a JPEG file.
  constexpr std::string_view kJpegLabel("Exif\0\0", 6);
  if (tiff.starts_with(kJpegLabel)) tiff.remove_prefix(kJpegLabel.size());
  WebPDemuxReleaseChunkIterator(&exif);
  return OrientationOfExif(tiff);
}

}  // namespace frustum::server
