#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "core/work/checkpoint.h"

namespace frustum {

// From 1 (grey), 2 (grey, alpha), 3 (RGB) or 4 (RGBA) bytes to RGBA, with red in the low byte.
inline uint32_t PackTexel(const uint8_t* pixel, int channels) {
  const uint32_t rgb =
      channels < 3 ? pixel[0] * 0x010101U : pixel[0] | pixel[1] << 8 | pixel[2] << 16;
  const uint32_t alpha = channels % 2 == 0 ? pixel[channels - 1] : 255;
  return rgb | alpha << 24;
}

// An image of 8 bits a channel, prepared for filtering.
class Texture {
 public:
  static constexpr int kMaxSide = 16384;

  // The image itself, or a reduced copy.
  struct Level {
    int width, height;
    int first;  // Where its texel (-1, -1) is among all the texels.
  };

  // `pixels` has the top row first, and 1 (grey), 2 (grey, alpha), 3 (RGB) or 4 (RGBA) bytes a
  // pixel. Requires sides from 1 to kMaxSide.
  Texture(int width, int height, int channels, std::span<const uint8_t> pixels,
          std::string name = {});

  // An empty texture with room for so many texels. It needs AddLevel before it can be used.
  Texture(std::string name, size_t texels) : name_(std::move(name)) {
    texels_.reserve(texels + kPadding);
  }

  // Appends a level. `texel_at(x, y)` gives its texels, and may read the earlier levels.
  template <class TexelAt>
  void AddLevel(int width, int height, const TexelAt& texel_at) {
    uint32_t* row = Grow(width, height);
    uint32_t common_bits = ~uint32_t{0};
    for (int y = 0; y < height; ++y, row += width + 2) {
      Checkpoint();
      for (int x = 0; x < width; ++x) common_bits &= row[x] = texel_at(x, y);
    }
    has_alpha_ = has_alpha_ || common_bits >> 24 != 255;
    FillBorder();
  }

  // A name that no other texture has, or empty.
  const std::string& name() const { return name_; }
  int width() const { return levels_[0].width; }
  int height() const { return levels_[0].height; }
  std::span<const Level> levels() const { return levels_; }
  // Whether any texel is less than opaque.
  bool has_alpha() const { return has_alpha_; }

  // Whether its levels are linear light, as those of an OpenEXR file are, and so never sRGB.
  bool is_linear() const { return is_linear_; }
  void MarkAsLinear() { is_linear_ = true; }

  // Red in the low byte, then green, blue and alpha. Row 0 is the bottom, where v = 0. Around each
  // level is a border of one texel from its opposite side, so x may be -1..width and y -1..height,
  // and a filter never has to wrap between neighbours.
  const uint32_t* Texel(int x, int y, int level = 0) const {
    return &texels_[levels_[level].first + (y + 1) * (levels_[level].width + 2) + x + 1];
  }
  int stride() const { return width() + 2; }

  size_t ResidentBytes() const { return sizeof(Texture) + texels_.capacity() * sizeof(uint32_t); }

 private:
  // Spare texels after the last level, so that four texels can be loaded wherever two are wanted.
  static constexpr size_t kPadding = 2;

  // Makes room for another level, and returns its texel (0, 0).
  uint32_t* Grow(int width, int height);
  void FillBorder();

  std::string name_;
  std::vector<Level> levels_;
  std::vector<uint32_t> texels_;
  bool has_alpha_ = false, is_linear_ = false;
};

}  // namespace frustum
