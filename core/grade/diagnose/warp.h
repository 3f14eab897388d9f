// Measuring a submission that is the right picture, but moved, scaled, mirrored or turned.
#pragma once

#include <optional>
#include <span>

#include "core/grade/judge/submission.h"

namespace frustum::grade {

// Takes the expected picture to the submitted one: it scales about the picture's centre, then turns
// about it, and then shifts.
struct Warp {
  double scale_x = 1, scale_y = 1;  // A negative one mirrors.
  double degrees = 0;               // Counter-clockwise.
  Vector3 shift;                    // In pixels, with y down.
};

// A first guess comes from the moments of what is drawn, and from trying each whole degree and
// zooms about the centre. It is then refined on the edges, to a fraction of a pixel. A scale is
// exactly 1 or -1 unless another fits clearly better. Empty if no warp matches nearly all that is
// drawn and most of the pixels at the indices `wrong`, or if either picture is empty.
std::optional<Warp> FitWarp(const Submission& expected, const Submission& submitted,
                            std::span<const uint32_t> wrong);

}  // namespace frustum::grade
