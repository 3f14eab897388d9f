#include "core/grade/judge/lossy_noise.h"

#include "core/grade/judge/color_hull.h"
#include "core/math/pixel_rect.h"
#include "core/work/checkpoint.h"

namespace frustum::grade {

LossyNoise::LossyNoise(const Picture& picture)
    : columns_((picture.width + kBlockSide - 1) / kBlockSide) {
  for (int top = 0; top < picture.height; top += kBlockSide) {
    Checkpoint();
    for (int left = 0; left < picture.width; left += kBlockSide)
      blocks_.push_back(OfBlock(picture, left, top));
  }
}

Noise LossyNoise::OfBlock(const Picture& picture, int left, int top) {
  // Hues are stored at half the resolution, in blocks twice as wide, and are smoothed when they are
  // enlarged. An edge so many pixels from a block can therefore tint it.
  constexpr int kHueReach = 10;
  // The noise is a floor plus fractions of the contrast nearby. All four were found by trial.
  constexpr double kLeastBrightnessNoise = 8;
  constexpr double kLeastChannelNoise = 12;
  constexpr double kOfOwnContrast = 0.3;
  constexpr double kOfContrastAround = 0.15;

  ColorHull own_brightness;
  ColorHull around;
  for (int y = -kHueReach; y < kBlockSide + kHueReach; ++y) {
    for (int x = -kHueReach; x < kBlockSide + kHueReach; ++x) {
      const Levels color = picture.At(left + x, top + y);
      around.Include(color);
      if (PixelRect{0, 0, kBlockSide, kBlockSide}.Contains(x, y))
        own_brightness.Include(Vector3{Brightness(color)});
    }
  }
  return {.brightness = kLeastBrightnessNoise + kOfOwnContrast * own_brightness.Contrast() +
                        kOfContrastAround * around.Contrast(),
          .channel = kLeastChannelNoise + around.Contrast()};
}

}  // namespace frustum::grade
