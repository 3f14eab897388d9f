// How far compression may have moved the colours of a picture. JPEG and WebP work in blocks, and
// spread an edge's error over its whole block.
#pragma once

#include <vector>

#include "core/grade/simulate/picture.h"

namespace frustum::grade {

// Luma, with the weights of ITU-R BT.601, as JPEG has it.
inline double Brightness(Levels color) { return Dot(color, {0.299, 0.587, 0.114}); }

// The most that a pixel may be off, in levels.
struct Noise {
  double brightness;
  double channel;  // In any one. It is the larger, since hues are stored more coarsely.
};

class LossyNoise {
 public:
  explicit LossyNoise(const Picture& picture);

  // The pixel must be in the picture.
  Noise At(Pixel pixel) const {
    return blocks_[pixel.y / kBlockSide * columns_ + pixel.x / kBlockSide];
  }

 private:
  static constexpr int kBlockSide = 8;  // JPEG's.

  static Noise OfBlock(const Picture& picture, int left, int top);

  int columns_;
  std::vector<Noise> blocks_;  // Row by row.
};

}  // namespace frustum::grade
