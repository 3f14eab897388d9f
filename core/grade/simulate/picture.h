// Pictures as image files hold them, and distances between colours.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "core/pipeline/frame.h"

namespace frustum::grade {

// Red, green and blue from 0 to 255, not rounded.
using Levels = Vector3;

// Two right programs may round one colour to levels that are this far apart.
inline constexpr int kRoundingLevels = 1;

inline Levels LevelsOf(Rgba8 color) {
  return {static_cast<double>(color & 255), static_cast<double>(color >> 8 & 255),
          static_cast<double>(color >> 16 & 255)};
}

// How many levels two colours are apart, in the channel where they differ most.
inline double Apart(Levels a, Levels b) { return MaxComponent(Abs(a - b)); }

inline int Apart(Rgba8 a, Rgba8 b) {
  const auto apart = [&](int shift) {
    return std::abs(static_cast<int>(a >> shift & 255) - static_cast<int>(b >> shift & 255));
  };
  return std::max(std::max(apart(0), apart(8)), apart(16));
}

// A column and a row, counted from the top-left corner.
struct Pixel {
  int x, y;
};

// Opaque pixels, row by row from the top.
struct Picture {
  bool Contains(int x, int y) const { return x >= 0 && x < width && y >= 0 && y < height; }
  Rgba8 operator()(int x, int y) const { return pixels[static_cast<size_t>(y) * width + x]; }

  // The colour of a pixel or, outside the picture, of the nearest pixel inside.
  Levels At(int x, int y) const {
    return LevelsOf((*this)(std::clamp(x, 0, width - 1), std::clamp(y, 0, height - 1)));
  }

  Pixel PixelOf(size_t index) const {
    return {static_cast<int>(index % width), static_cast<int>(index / width)};
  }

  int width = 0, height = 0;
  std::vector<Rgba8> pixels;
};

}  // namespace frustum::grade
