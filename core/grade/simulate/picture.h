#pragma once

#include <array>
#include <vector>

#include "core/math/bounds.h"
#include "core/pipeline/frame.h"

namespace frustum::grade {

// Red, green and blue from 0 to 255, not rounded.
using Levels = Vector3;

inline Levels LevelsOf(Rgba8 color) {
  return {static_cast<double>(color & 255), static_cast<double>(color >> 8 & 255),
          static_cast<double>(color >> 16 & 255)};
}

inline double Apart(Levels a, Levels b) { return MaxComponent(Abs(a - b)); }

inline int Apart(Rgba8 a, Rgba8 b) {
  const auto apart = [&](int shift) {
    return std::abs(static_cast<int>(a >> shift & 255) - static_cast<int>(b >> shift & 255));
  };
  return std::max(std::max(apart(0), apart(8)), apart(16));
}

struct Pixel {
  int x, y;
};

// Opaque pixels, row by row from the top.
struct Picture {
  bool Contains(int x, int y) const { return x >= 0 && x < width && y >= 0 && y < height; }
  Rgba8 operator()(int x, int y) const { return pixels[static_cast<size_t>(y) * width + x]; }

  // Past an edge, that of the nearest pixel.
  Levels At(int x, int y) const {
    return LevelsOf((*this)(std::clamp(x, 0, width - 1), std::clamp(y, 0, height - 1)));
  }

  Pixel PixelOf(size_t index) const {
    return {static_cast<int>(index % width), static_cast<int>(index / width)};
  }

  int width = 0, height = 0;
  std::vector<Rgba8> pixels;
};

// Holds every blend of the colours that it is given, and little else: it bounds each channel and
// each difference of two.
class ColorHull {
 public:
  void Include(Levels color) {
    channels_.Include(color);
    differences_.Include(Differences(color));
  }

  bool Contains(Levels color, double slack) const {
    return Outside(channels_, color) <= slack &&
           Outside(differences_, Differences(color)) <= 2 * slack;
  }

  // The widest range of a channel.
  double Contrast() const { return MaxComponent(channels_.max - channels_.min); }

 private:
  static Vector3 Differences(Levels c) { return {c.x - c.y, c.y - c.z, c.z - c.x}; }
  static double Outside(const Box& box, Vector3 p) {
    return std::max(MaxComponent(box.min - p), MaxComponent(p - box.max));
  }

  Box channels_, differences_;
};

}  // namespace frustum::grade
