#pragma once

#include <optional>

#include "core/grade/judge/lossy_noise.h"
#include "core/grade/simulate/picture.h"
#include "core/math/pixel_rect.h"

namespace frustum::grade {

// A picture that was handed in, and what can be told from it alone.
struct Submission {
  // `is_lossy` is for a file that has lost colours, such as a JPEG. Requires a picture that has all
  // its pixels.
  Submission(Picture handed_in, bool is_lossy, Levels asked_background);

  bool IsBackground(int x, int y) const {
    // In levels, by trial.
    constexpr int kSlack = 2;
    constexpr int kLossySlack = 24;
    return Apart(picture(x, y), background) <= (lossy() ? kLossySlack : kSlack);
  }

  bool lossy() const { return noise.has_value(); }

  // How far a channel of a pixel may be off: `if_lossless`, or what compression may have done.
  double SlackAt(Pixel pixel, double if_lossless) const {
    return noise ? noise->At(pixel).channel : if_lossless;
  }

  // A byte for each pixel is more than the noise takes.
  size_t ResidentBytes() const { return (sizeof(Rgba8) + 1) * picture.pixels.size(); }

  Picture picture;
  std::optional<LossyNoise> noise;  // Set if the file is lossy.
  // The background that was asked for, or what a mistake in writing colours has made of it.
  Rgba8 background;
  // The count of the pixels that are not background, and the rectangle around them.
  size_t foreground_pixels = 0;
  PixelRect foreground;
  bool one_color = true;
  // Whether its edges are anti-aliased, lossy, or too few to tell.
  bool blends_edges;
};

}  // namespace frustum::grade
