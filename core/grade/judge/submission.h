#pragma once

#include "core/grade/judge/color_hull.h"
#include "core/grade/judge/tolerances.h"
#include "core/grade/simulate/picture.h"

namespace frustum::grade {

// A picture that was handed in, and what can be told from it alone.
struct Submission {
  // `is_lossy` is for a JPEG or WebP file, whose colours cannot be held to much near an edge.
  Submission(Picture handed_in, bool is_lossy, Levels asked_background);

  bool IsBackground(int x, int y) const {
    return Apart(picture(x, y), background) <= (lossy ? 24 : 2);
  }

  // In a lossy picture, the most that the brightness and the hue may be off at a pixel.
  std::pair<double, double> NoiseAt(Pixel pixel) const;

  size_t ResidentBytes() const { return 5 * picture.pixels.size(); }

  Picture picture;
  bool lossy;
  // The background that was asked for, or what a mistake with colours has made of it.
  Rgba8 background;
  size_t foreground_pixels = 0;
  PixelRect foreground;
  bool one_color = true;
  bool blends_edges;  // Or has too few to tell.

 private:
  // For each block of 8 x 8 pixels, its contrast in brightness and in any channel.
  std::vector<std::pair<double, double>> block_contrasts_;
};

inline double Brightness(Levels color) { return Dot(color, {0.299, 0.587, 0.114}); }

}  // namespace frustum::grade
