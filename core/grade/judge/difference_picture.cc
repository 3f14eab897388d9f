#include "core/grade/judge/difference_picture.h"

namespace frustum::grade {
namespace {

// All of these are a matter of looks.
constexpr Rgba8 kRed = 0xFF20'20FF;
constexpr Rgba8 kAmber = 0xFF60'D0FF;
// Fewer wrong pixels than this are easy to miss, so each gets an amber halo.
constexpr size_t kFewWrongPixels = 200;
constexpr int kHaloPixels = 3;

// One of eight dark greys, by the green channel.
Rgba8 Faded(Rgba8 color) {
  constexpr Rgba8 kDarkestGrey = 0xFF20'2020;
  constexpr Rgba8 kNextGrey = 0x000C'0C0C;
  constexpr uint32_t kLevelsPerGrey = 32;
  const uint32_t green = color >> 8 & 255;
  return kDarkestGrey + green / kLevelsPerGrey * kNextGrey;
}

void DrawHalo(Pixel center, Picture& picture) {
  for (int y = center.y - kHaloPixels; y <= center.y + kHaloPixels; ++y) {
    for (int x = center.x - kHaloPixels; x <= center.x + kHaloPixels; ++x) {
      if (picture.Contains(x, y)) picture.pixels[y * picture.width + x] = kAmber;
    }
  }
}

}  // namespace

Picture DifferencePicture(const Picture& submitted, std::span<const uint32_t> wrong) {
  Picture picture = submitted;
  for (Rgba8& pixel : picture.pixels) pixel = Faded(pixel);
  if (wrong.size() < kFewWrongPixels) {
    for (const uint32_t index : wrong) DrawHalo(picture.PixelOf(index), picture);
  }
  for (const uint32_t index : wrong) picture.pixels[index] = kRed;
  return picture;
}

}  // namespace frustum::grade
