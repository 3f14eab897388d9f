// Which of the samples inside a triangle a student draws.
#pragma once

#include <algorithm>

#include "core/grade/simulate/picture.h"
#include "core/grade/simulate/shapes.h"

namespace frustum::grade {

struct CoverageHabits {
  // The side of a triangle's bounding box that is rounded inwards, with y down.
  enum class Short { kNeither, kLow, kHigh };

  Short short_x = Short::kNeither, short_y = Short::kNeither;
  // Neither triangle draws a sample that is exactly on their edge. Which samples those are depends
  // on the student's rounding, so a Drawing has no cracks: FaceJudge allows them, and Imitate draws
  // those of exact arithmetic.
  bool edges_exclusive = false;
};

// Whether the student's loop over a face's bounding box comes to a pixel that the face touches.
inline bool IsVisited(const Face& face, Pixel pixel, const CoverageHabits& habits) {
  using enum CoverageHabits::Short;
  const auto within = [](CoverageHabits::Short side, int i, double a, double b, double c) {
    if (side == kNeither) return true;
    return side == kHigh ? i + 1 <= std::max({a, b, c}) : i >= std::min({a, b, c});
  };
  const auto& [a, b, c] = face.corners;
  return within(habits.short_x, pixel.x, a.x, b.x, c.x) &&
         within(habits.short_y, pixel.y, a.y, b.y, c.y);
}

}  // namespace frustum::grade
