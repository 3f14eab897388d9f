#pragma once

#include <array>

#include "core/grade/simulate/habits.h"
#include "core/grade/simulate/picture.h"

namespace frustum::grade {

// A finished picture as a student with some habits would have drawn it. With no scene to draw
// again, only the habits that move whole pixels or map colours have an effect.
class RetouchedPicture {
 public:
  // The picture must outlive this.
  RetouchedPicture(const Picture& picture, const Habits& habits)
      : picture_(picture), habits_(habits) {
    for (size_t level = 0; level < curve_.size(); ++level)
      curve_[level] = ToLevel(static_cast<double>(level) / 255, false, habits.output);
  }

  // Outside the picture, the colour of the nearest pixel inside.
  Levels At(int x, int y) const {
    Pixel from = ScreenPixelOf({x, y}, picture_.height, habits_.sampling);
    const bool half_turn = habits_.projection.xy_sign < 0;
    if (half_turn) from = {picture_.width - 1 - from.x, picture_.height - 1 - from.y};
    const auto [r, g, b] = InChannelOrder(picture_.At(from.x, from.y), habits_.output);
    return {curve_[static_cast<int>(r)], curve_[static_cast<int>(g)], curve_[static_cast<int>(b)]};
  }

  // Whether a shift has left a row without any pixels, so that it may hold anything.
  bool IsEmptyRow(int y) const {
    return !picture_.Contains(0, ScreenPixelOf({0, y}, picture_.height, habits_.sampling).y);
  }

 private:
  const Picture& picture_;
  const Habits habits_;
  std::array<double, 256> curve_;  // What each level becomes.
};

}  // namespace frustum::grade
