#include "server/codec/png/png.h"

#include <libdeflate.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <string_view>
#include <vector>

#include "server/codec/png/deflate.h"
#include "server/codec/png/filter.h"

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

std::string Preamble(int width, int height, int channels) {
  const char color_type = channels == 4 ? 6 : 2;
  const std::string format = {/*bit depth*/ 8, color_type, /*deflate*/ 0, /*filter set*/ 0,
                              /*not interlaced*/ 0};
  return "\x89PNG\r\n\x1A\n" +
         SealChunk("....IHDR" + BigEndian(width) + BigEndian(height) + format) +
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

Band EncodeBand(std::span<const Rgba8> pixels, size_t width, int channels) {
  constexpr uint8_t kSubFilter = 1;
  constexpr uint8_t kPaethFilter = 4;
  // Kept, since the first touch of fresh memory would take as long as the rest.
  thread_local std::vector<uint8_t> buffer;
  const size_t size = pixels.size() * channels + pixels.size() / width;
  if (buffer.size() < size) buffer.resize(size);

  const std::vector<Rgba8> zeros(width);
  uint8_t* out = buffer.data();
  for (size_t row = 0; row < pixels.size(); row += width, out += width * channels) {
    *out++ = row == 0 ? kSubFilter : kPaethFilter;
    FilterRow(&pixels[row], row == 0 ? zeros.data() : &pixels[row - width], static_cast<int>(width),
              channels, out);
  }
  std::string chunk = "....IDAT";
  AppendDeflated({buffer.data(), size}, chunk);
  return {SealChunk(std::move(chunk)), libdeflate_adler32(1, buffer.data(), size), size};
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

std::string PngEncoder::Append(std::span<const Rgba8> rows) {
  const size_t band_pixels = size_t{kBandRows} * width_;
  std::vector<Band> bands((rows.size() + band_pixels - 1) / band_pixels);
  tbb::parallel_for(size_t{0}, bands.size(), [&](size_t i) {
    const std::span<const Rgba8> rest = rows.subspan(i * band_pixels);
    bands[i] = EncodeBand(rest.first(std::min(band_pixels, rest.size())), width_, channels_);
  });

  std::string bytes = rows_done_ == 0 ? Preamble(width_, height_, channels_) : "";
  size_t size = bytes.size() + Postamble(0).size();
  for (const Band& band : bands) size += band.chunk.size();
  bytes.reserve(size);
  for (const Band& band : bands) {
    bytes += band.chunk;
    adler_ = JoinAdlers(adler_, band.adler, band.filtered_size);
  }
  rows_done_ += static_cast<int>(rows.size() / width_);
  if (rows_done_ == height_) bytes += Postamble(adler_);
  return bytes;
}

}  // namespace frustum::server
