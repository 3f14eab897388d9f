#pragma once

#include <cstdint>

namespace frustum::server {

// The most that one request may ask for. Each has a flag of the same name.
struct Limits {
  uint64_t max_message_mib = 256;
  // Pixels in one image, whether it comes whole or in strips.
  uint64_t max_pixels = uint64_t{1} << 30;
  // Triangles, with lines and points, and counting every instance.
  uint64_t max_triangles = 500'000'000;
  uint64_t max_nesting = 64;
  // Texels in one decoded texture.
  uint64_t max_texels = uint64_t{1} << 26;
  // Frames x samples in a pixel x (pixels + strips x triangles), and what a WorkMeter counts.
  uint64_t max_work = 500'000'000'000;
};

}  // namespace frustum::server
