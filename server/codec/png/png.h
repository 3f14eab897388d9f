#pragma once

#include <span>
#include <string>
#include <utility>

#include "core/pipeline/pixels.h"

namespace frustum::server {

// Writes a PNG file in bands that do not depend on each other. So they are made on all threads, and
// the file has the same bytes whether its rows come all at once or a few bands at a time.
class PngEncoder {
 public:
  static constexpr int kBandRows = 32;

  enum class Pixels { kRgb, kRgba, kGrey16 };

  // The encoder makes the part of the file from `first_row` on. If that is not 0, the checksum at
  // the end of the file is not that of the whole.
  PngEncoder(int width, int height, Pixels pixels, int first_row = 0)
      : width_(width), height_(height), pixels_(pixels), rows_done_(first_row) {}

  // Makes the file say that its pixels are sRGB colours, which depths and normals are not. Call it
  // before Append.
  void MarkAsSrgb() { is_srgb_ = true; }

  // Appends the next bytes of the file. Grey is the low half of a pixel. Requires whole bands,
  // except at the end of the image.
  void Append(std::span<const Rgba8> rows, std::string& file);

  // The Adler-32 of the filtered rows since the last call of this.
  uint32_t TakeChecksum() { return std::exchange(recent_adler_, 1); }

 private:
  int width_, height_;
  Pixels pixels_;
  bool is_srgb_ = false;
  int rows_done_;
  uint32_t adler_ = 1, recent_adler_ = 1;
};

}  // namespace frustum::server
