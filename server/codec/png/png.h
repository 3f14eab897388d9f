#pragma once

#include <span>
#include <string>

#include "core/scene/frame.h"

namespace frustum::server {

// Writes a PNG file in bands that do not depend on each other. So they are made on all threads, and
// the file has the same bytes whether its rows come all at once or a few bands at a time.
class PngEncoder {
 public:
  static constexpr int kBandRows = 32;

  // RGBA, or RGB without `keep_alpha`.
  PngEncoder(int width, int height, bool keep_alpha)
      : width_(width), height_(height), channels_(keep_alpha ? 4 : 3) {}

  // Returns the next bytes of the file. Requires whole bands, except at the end of the image.
  std::string Append(std::span<const Rgba8> rows);

 private:
  int width_, height_, channels_;
  int rows_done_ = 0;
  uint32_t adler_ = 1;
};

}  // namespace frustum::server
