#include "server/codec/npy.h"

#include <fmt/core.h>

#include <bit>

namespace frustum::server {

static_assert(std::endian::native == std::endian::little,
              "raw pixels are sent as they are in memory");

std::string EncodeNpy(const PixelView& pixels) {
  const char* type = "|u1";
  if (pixels.type == v1::CHANNEL_TYPE_INT32) type = "<i4";
  if (pixels.type == v1::CHANNEL_TYPE_FLOAT32) type = "<f4";
  const std::string channels = pixels.channels == 1 ? "" : fmt::format(", {}", pixels.channels);
  const std::string header =
      fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': ({}, {}{}), }}", type,
                  pixels.height, pixels.width, channels);

  // The magic, the version and the length of the rest, which is padded to align the data.
  constexpr size_t kDataOffset = 128;
  constexpr char kHeaderLength = kDataOffset - 10;
  std::string file = {'\x93', 'N', 'U', 'M', 'P', 'Y', 1, 0, kHeaderLength, 0};
  file.reserve(kDataOffset + pixels.bytes.size());
  file += header;
  file.resize(kDataOffset - 1, ' ');
  file += '\n';
  file += pixels.bytes;
  return file;
}

}  // namespace frustum::server
