#include "server/codec/npy.h"

#include <fmt/core.h>

#include <bit>

namespace frustum::server {

static_assert(std::endian::native == std::endian::little,
              "raw pixels are sent as they are in memory");

std::string NpyHeader(const v1::Image& shape) {
  const char* type = "|u1";
  if (shape.channel_type() == v1::CHANNEL_TYPE_INT32) type = "<i4";
  if (shape.channel_type() == v1::CHANNEL_TYPE_FLOAT32) type = "<f4";
  if (shape.channel_type() == v1::CHANNEL_TYPE_FLOAT64) type = "<f8";
  const std::string channels = shape.channels() == 1 ? "" : fmt::format(", {}", shape.channels());

  // The magic, the version and the length of the rest, which is padded to align the data.
  constexpr size_t kDataOffset = 128;
  constexpr char kHeaderLength = kDataOffset - 10;
  std::string header = {'\x93', 'N', 'U', 'M', 'P', 'Y', 1, 0, kHeaderLength, 0};
  header += fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': ({}, {}{}), }}", type,
                        shape.height(), shape.width(), channels);
  header.resize(kDataOffset - 1, ' ');
  return header + '\n';
}

}  // namespace frustum::server
