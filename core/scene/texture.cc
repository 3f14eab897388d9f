#include "core/scene/texture.h"

namespace frustum {

Texture::Texture(int width, int height, int channels, std::span<const uint8_t> pixels)
    : width_(width), height_(height) {
  texels_.reserve(static_cast<size_t>(stride()) * (height + 2));
  for (int y = -1; y <= height; ++y) {
    const size_t row_from_top = height - 1 - (y + height) % height;
    const uint8_t* row = &pixels[row_from_top * width * channels];
    const auto append = [&](ptrdiff_t x) {
      texels_.push_back(PackTexel(row + x * channels, channels));
    };
    append(width - 1);
    for (int x = 0; x < width; ++x) append(x);
    append(0);
  }
}

}  // namespace frustum
