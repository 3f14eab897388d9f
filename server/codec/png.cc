#include "server/codec/png.h"

#include <libdeflate.h>

#include <cstring>
#include <memory>
#include <new>
#include <string_view>

namespace frustum::server {
namespace {

void AppendBigEndian(uint32_t value, std::string& out) {
  for (int shift = 24; shift >= 0; shift -= 8) out += static_cast<char>(value >> shift);
}

void AppendChunk(std::string_view type, std::string_view data, std::string& file) {
  AppendBigEndian(static_cast<uint32_t>(data.size()), file);
  const size_t start = file.size();
  file += type;
  file += data;
  AppendBigEndian(libdeflate_crc32(0, &file[start], file.size() - start), file);
}

// a - b in each byte, with no borrow from one to the next.
uint32_t SubtractBytes(uint32_t a, uint32_t b) {
  constexpr uint32_t kHighBits = 0x8080'8080;
  return ((a | kHighBits) - (b & ~kHighBits)) ^ ((a ^ ~b) & kHighBits);
}

// Writes each row as its filter's number and its difference from the row above. With three channels
// each pixel overwrites the alpha of the last, so `out` needs one spare byte.
void FilterRows(std::span<const Rgba8> pixels, size_t width, int channels, char* out) {
  constexpr char kUpFilter = 2;
  for (size_t row = 0; row < pixels.size(); row += width) {
    *out++ = kUpFilter;
    for (size_t i = row; i < row + width; ++i, out += channels) {
      const uint32_t difference = SubtractBytes(pixels[i], row == 0 ? 0 : pixels[i - width]);
      std::memcpy(out, &difference, sizeof difference);
    }
  }
}

}  // namespace

std::string EncodePng(std::span<const Rgba8> pixels, int width, int height, bool keep_alpha) {
  const int channels = keep_alpha ? 4 : 3;
  const size_t size = pixels.size() * channels + height;
  const auto filtered = std::make_unique_for_overwrite<char[]>(size + 1);
  FilterRows(pixels, width, channels, filtered.get());

  const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor(
      libdeflate_alloc_compressor(1), libdeflate_free_compressor);
  if (!compressor) throw std::bad_alloc();
  const size_t bound = libdeflate_zlib_compress_bound(compressor.get(), size);
  const auto compressed = std::make_unique_for_overwrite<char[]>(bound);
  const size_t compressed_size =
      libdeflate_zlib_compress(compressor.get(), filtered.get(), size, compressed.get(), bound);

  std::string header;
  AppendBigEndian(width, header);
  AppendBigEndian(height, header);
  const char color_type = keep_alpha ? 6 : 2;
  header += {/*bit depth*/ 8, color_type, /*deflate*/ 0, /*filter set*/ 0, /*not interlaced*/ 0};

  std::string file = "\x89PNG\r\n\x1A\n";
  file.reserve(compressed_size + 64);
  AppendChunk("IHDR", header, file);
  AppendChunk("IDAT", {compressed.get(), compressed_size}, file);
  AppendChunk("IEND", "", file);
  return file;
}

}  // namespace frustum::server
