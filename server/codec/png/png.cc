#include "server/codec/png/png.h"

#include <libdeflate.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <memory>
#include <string_view>
#include <vector>

#include "core/work/checkpoint.h"
#include "server/codec/png/deflate.h"
#include "server/codec/png/filter.h"
#include "system/precondition.h"

namespace frustum::server {
namespace {

std::string BigEndian(uint32_t value) {
  std::string bytes;
  for (int shift = 24; shift >= 0; shift -= 8) bytes += static_cast<char>(value >> shift);
  return bytes;
}

// Turns 4 spare bytes, a type and the data into a chunk.
std::string SealChunk(std::string chunk) {
  chunk.replace(0, 4, BigEndian(static_cast<uint32_t>(chunk.size() - 8)));
  chunk += BigEndian(libdeflate_crc32(0, &chunk[4], chunk.size() - 4));
  return chunk;
}

using Pixels = PngEncoder::Pixels;

// How a kind of pixel is stated in a file's header, and stored in its rows.
struct PixelFormat {
  char bit_depth, color_type;
  int bytes;
};

PixelFormat FormatOf(Pixels pixels) {
  switch (pixels) {
    case Pixels::kGrey16:
      return {.bit_depth = 16, .color_type = 0, .bytes = 2};
    case Pixels::kRgb:
      return {.bit_depth = 8, .color_type = 2, .bytes = 3};
    case Pixels::kRgba:
      break;
  }
  return {.bit_depth = 8, .color_type = 6, .bytes = 4};
}

std::string Preamble(int width, int height, Pixels pixels, bool is_srgb) {
  const auto [bit_depth, color_type, bytes] = FormatOf(pixels);
  const std::string format = {bit_depth, color_type, /*deflate*/ 0, /*filter set*/ 0,
                              /*not interlaced*/ 0};
  const std::string perceptual_intent(1, 0);
  return "\x89PNG\r\n\x1A\n" +
         SealChunk("....IHDR" + BigEndian(width) + BigEndian(height) + format) +
         (is_srgb ? SealChunk("....sRGB" + perceptual_intent) : "") +
         SealChunk(/*zlib's header*/ "....IDAT\x78\x01");
}

std::string Postamble(uint32_t adler) {
  const std::string empty_final_block = {3, 0};
  return SealChunk("....IDAT" + empty_final_block + BigEndian(adler)) + SealChunk("....IEND");
}

struct Band {
  std::string chunk;
  uint32_t adler;
  size_t filtered_size;
};

// The Sub filter, for values with their high byte first.
void FilterGreyRow(const Rgba8* row, size_t width, uint8_t* residuals) {
  for (size_t x = 0; x < width; ++x) {
    const Rgba8 left = x == 0 ? 0 : row[x - 1];
    residuals[2 * x] = static_cast<uint8_t>((row[x] >> 8) - (left >> 8));
    residuals[2 * x + 1] = static_cast<uint8_t>(row[x] - left);
  }
}

Band EncodeBand(std::span<const Rgba8> pixels, size_t width, Pixels kind) {
  constexpr uint8_t kSubFilter = 1;
  constexpr uint8_t kPaethFilter = 4;
  const int bytes_per_pixel = FormatOf(kind).bytes;
  const size_t size = pixels.size() * bytes_per_pixel + pixels.size() / width;
  const auto buffer = std::make_unique_for_overwrite<uint8_t[]>(size);

  const std::vector<Rgba8> zeros(width);
  uint8_t* out = buffer.get();
  for (size_t row = 0; row < pixels.size(); row += width, out += width * bytes_per_pixel) {
    *out++ = row == 0 || kind == Pixels::kGrey16 ? kSubFilter : kPaethFilter;
    if (kind == Pixels::kGrey16) {
      FilterGreyRow(&pixels[row], width, out);
    } else {
      FilterRow(&pixels[row], row == 0 ? zeros.data() : &pixels[row - width],
                static_cast<int>(width), bytes_per_pixel, out);
    }
  }
  std::string chunk = "....IDAT";
  AppendDeflated({buffer.get(), size}, chunk);
  return {SealChunk(std::move(chunk)), libdeflate_adler32(1, buffer.get(), size), size};
}

// The Adler-32 of two runs of bytes together. Its low half is 1 plus the sum of the bytes, and its
// high half the sum of the low halves so far.
uint32_t JoinAdlers(uint32_t first, uint32_t second, size_t second_size) {
  constexpr uint64_t kModulus = 65521;
  const uint64_t first_sum = (first & 0xFFFF) + kModulus - 1;
  const uint64_t low = (first_sum + (second & 0xFFFF)) % kModulus;
  const uint64_t high = ((first >> 16) + (second >> 16) + second_size * first_sum) % kModulus;
  return static_cast<uint32_t>(high << 16 | low);
}

}  // namespace

void PngEncoder::Append(std::span<const Rgba8> rows, std::string& file) {
  FRUSTUM_REQUIRE(rows_done_ % kBandRows == 0 && rows.size() % width_ == 0);
  const size_t band_pixels = size_t{kBandRows} * width_;
  std::vector<Band> bands((rows.size() + band_pixels - 1) / band_pixels);
  tbb::parallel_for(size_t{0}, bands.size(), [&](size_t i) {
    Checkpoint();
    const std::span<const Rgba8> rest = rows.subspan(i * band_pixels);
    bands[i] = EncodeBand(rest.first(std::min(band_pixels, rest.size())), width_, pixels_);
  });

  if (rows_done_ == 0) file += Preamble(width_, height_, pixels_, is_srgb_);
  size_t size = file.size() + Postamble(0).size();
  for (const Band& band : bands) size += band.chunk.size();
  file.reserve(size);
  for (const Band& band : bands) {
    file += band.chunk;
    adler_ = JoinAdlers(adler_, band.adler, band.filtered_size);
    recent_adler_ = JoinAdlers(recent_adler_, band.adler, band.filtered_size);
  }
  rows_done_ += static_cast<int>(rows.size() / width_);
  if (rows_done_ == height_) file += Postamble(adler_);
}

}  // namespace frustum::server
