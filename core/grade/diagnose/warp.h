// Measuring a submission that is the right picture, but moved, scaled, mirrored or turned.
#pragma once

#include <optional>

#include "core/grade/judge/submission.h"

namespace frustum::grade {

// Takes the expected picture to the submitted one: it scales about the picture's centre, then turns
// about it, and then shifts.
struct Warp {
  double scale_x = 1, scale_y = 1;  // A negative one mirrors.
  double degrees = 0;               // Counter-clockwise.
  Vector3 shift;                    // In pixels, with y down.
};

// The shift and the scales come from the moments of what is drawn, and the turn from trying each
// whole degree. Empty if no warp matches nearly all that is drawn, or if either picture is empty.
std::optional<Warp> FitWarp(const Submission& expected, const Submission& submitted);

}  // namespace frustum::grade
