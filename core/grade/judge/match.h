#pragma once

namespace frustum::grade {

// What a judge makes of one pixel, from the best to the worst.
enum class Match {
  kRight,
  // A blend of what is in the pixel, but far from its true proportions. Anti-aliasing with few
  // samples gives some such pixels, and a picture that is half a pixel off gives many.
  kStray,
  // Only with a painting. The colour that the right surface has about a pixel away, across the
  // border of a texel or of a band of shade. A right picture has some such pixels.
  kCrossed,
  // Only with a painting. Something is drawn where the drawing has a point whose colour the
  // instructor's picture does not show.
  kUnseen,
  kWrong,
};

}  // namespace frustum::grade
