#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace frustum {

// From 1 (grey), 2 (grey, alpha), 3 (RGB) or 4 (RGBA) bytes to RGBA, with red in the low byte.
inline uint32_t PackTexel(const uint8_t* pixel, int channels) {
  const uint32_t rgb =
      channels < 3 ? pixel[0] * 0x010101U : pixel[0] | pixel[1] << 8 | pixel[2] << 16;
  const uint32_t alpha = channels % 2 == 0 ? pixel[channels - 1] : 255;
  return rgb | alpha << 24;
}

// A repeating image, 8 bits a channel, prepared for bilinear filtering.
class Texture {
 public:
  static constexpr int kMaxSide = 16384;

  // `pixels` has the top row first, and 1 (grey), 2 (grey, alpha), 3 (RGB) or 4 (RGBA) bytes a
  // pixel. Requires sides from 1 to kMaxSide.
  Texture(int width, int height, int channels, std::span<const uint8_t> pixels);

  int width() const { return width_; }
  int height() const { return height_; }

  // Red in the low byte, then green, blue and alpha. Row 0 is the bottom, where v = 0. Around the
  // image is a border of one texel from its opposite side, so x may be -1..width and y -1..height,
  // and a filter never has to wrap between neighbours.
  const uint32_t* Texel(int x, int y) const { return &texels_[(y + 1) * stride() + x + 1]; }
  int stride() const { return width_ + 2; }

  size_t ResidentBytes() const { return sizeof(Texture) + texels_.size() * sizeof(uint32_t); }

 private:
  int width_;
  int height_;
  std::vector<uint32_t> texels_;
};

}  // namespace frustum
