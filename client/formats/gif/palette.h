// Heckbert, "Color Image Quantization for Frame Buffer Display" (1982), cutting the box with the
// greatest error at its mean. It is all in integers, and so the same on any machine.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace frustum::client {

struct IndexedImage {
  static constexpr uint8_t kTransparent = 255;

  std::vector<std::array<uint8_t, 3>> palette;  // At most 255 colours.
  std::vector<uint8_t> indices;
};

// Takes RGBA. A pixel that is less than half opaque becomes transparent.
IndexedImage Quantize(std::string_view pixels);

}  // namespace frustum::client
