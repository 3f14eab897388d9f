#include "server/codec/helper/masked_bmp.h"

#include <algorithm>
#include <array>
#include <bit>
#include <stdexcept>

namespace frustum::server {
namespace {

// Places in the file, from BITMAPFILEHEADER and BITMAPV4HEADER.
constexpr size_t kPixelsOffsetAt = 10, kHeaderSizeAt = 14, kWidthAt = 18, kHeightAt = 22,
                 kBitCountAt = 28, kCompressionAt = 30, kMasksAt = 54;
constexpr uint32_t kBitFields = 3, kAlphaBitFields = 6;
constexpr uint32_t kSizeOfHeaderWithAlphaMask = 56;

uint32_t LittleEndianAt(std::string_view file, size_t place, size_t bytes = 4) {
  uint32_t value = 0;
  for (size_t i = bytes; i-- > 0;) value = value << 8 | static_cast<uint8_t>(file[place + i]);
  return value;
}

char LevelOf(uint32_t pixel, uint32_t mask) {
  if (mask == 0) return 0;
  const uint64_t most = mask >> std::countr_zero(mask);
  return static_cast<char>((uint64_t{(pixel & mask) >> std::countr_zero(mask)} * 255 + most / 2) /
                           most);
}

}  // namespace

std::optional<v1::Image> DecodeMaskedBmp(std::string_view file, uint32_t max_side,
                                         uint64_t max_pixels) {
  if (!file.starts_with("BM") || file.size() < kMasksAt + 14) return std::nullopt;
  const uint32_t compression = LittleEndianAt(file, kCompressionAt);
  const uint32_t bits = LittleEndianAt(file, kBitCountAt, 2);
  if ((compression != kBitFields && compression != kAlphaBitFields) || (bits != 16 && bits != 32))
    return std::nullopt;
  const bool has_alpha_mask = (compression == kAlphaBitFields ||
                               LittleEndianAt(file, kHeaderSizeAt) >= kSizeOfHeaderWithAlphaMask) &&
                              file.size() >= kMasksAt + 16;
  std::array<uint32_t, 4> masks{};
  for (size_t i = 0; i < (has_alpha_mask ? 4U : 3U); ++i)
    masks[i] = LittleEndianAt(file, kMasksAt + 4 * i);

  // A negative height puts the top row first.
  const int64_t width = static_cast<int32_t>(LittleEndianAt(file, kWidthAt));
  const int64_t signed_height = static_cast<int32_t>(LittleEndianAt(file, kHeightAt));
  const int64_t height = std::abs(signed_height);
  if (width < 1 || height < 1) throw std::runtime_error("it is not a flat image");
  v1::Image raw;
  raw.set_format(v1::IMAGE_FORMAT_BMP);
  raw.set_width(static_cast<uint32_t>(width));
  raw.set_height(static_cast<uint32_t>(height));
  raw.set_channels(masks[3] != 0 ? 4 : 3);
  raw.set_channel_type(v1::CHANNEL_TYPE_UINT8);
  if (std::max(width, height) > max_side || static_cast<uint64_t>(width * height) > max_pixels)
    return raw;

  const size_t start = LittleEndianAt(file, kPixelsOffsetAt);
  const size_t row_bytes = (width * bits + 31) / 32 * 4;
  if (start + row_bytes * height > file.size()) throw std::runtime_error("it is cut short");
  std::string& levels = *raw.mutable_data();
  levels.reserve(width * height * raw.channels());
  for (int64_t y = 0; y < height; ++y) {
    const size_t row = start + row_bytes * (signed_height < 0 ? y : height - 1 - y);
    for (int64_t x = 0; x < width; ++x) {
      const uint32_t pixel = LittleEndianAt(file, row + x * bits / 8, bits / 8);
      for (uint32_t channel = 0; channel < raw.channels(); ++channel)
        levels += LevelOf(pixel, masks[channel]);
    }
  }
  return raw;
}

}  // namespace frustum::server
