#include "core/scene/texture.h"

#include <algorithm>

#include "system/huge_pages.h"
#include "system/precondition.h"

namespace frustum {

Texture::Texture(int width, int height, int channels, std::span<const uint8_t> pixels,
                 std::string name)
    : name_(std::move(name)) {
  FRUSTUM_REQUIRE(1 <= std::min(width, height) && std::max(width, height) <= kMaxSide);
  FRUSTUM_REQUIRE(1 <= channels && channels <= 4);
  FRUSTUM_REQUIRE(pixels.size() >= static_cast<size_t>(width) * height * channels);
  const auto add_level = [&](auto bytes_per_pixel) {
    AddLevel(width, height, [=](size_t x, size_t y) {
      return PackTexel(&pixels[((height - 1 - y) * width + x) * bytes_per_pixel], bytes_per_pixel);
    });
  };
  // The usual sizes of a pixel get loops of their own, which are several times as fast.
  if (channels == 3) {
    add_level(std::integral_constant<int, 3>());
  } else if (channels == 4) {
    add_level(std::integral_constant<int, 4>());
  } else {
    add_level(channels);
  }
}

uint32_t* Texture::Grow(int width, int height) {
  const size_t first = levels_.empty() ? 0 : texels_.size() - kPadding;
  levels_.push_back({width, height, static_cast<int>(first)});
  const size_t size = first + static_cast<size_t>(width + 2) * (height + 2) + kPadding;
  texels_.reserve(size);
  // Huge pages are also quicker to read, since each row of a large texture has small ones of its
  // own.
  if (first == 0) PreferHugePages(texels_.data(), texels_.capacity() * sizeof(uint32_t));
  texels_.resize(size);
  return &texels_[first + width + 3];
}

void Texture::FillBorder() {
  const auto [width, height, first] = levels_.back();
  const int step = width + 2;
  uint32_t* corner = &texels_[first];
  for (int y = 1; y <= height; ++y) {
    corner[y * step] = corner[y * step + width];
    corner[y * step + width + 1] = corner[y * step + 1];
  }
  std::copy_n(corner + height * step, step, corner);
  std::copy_n(corner + step, step, corner + (height + 1) * step);
}

}  // namespace frustum
