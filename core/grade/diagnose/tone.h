// Measuring a submission that has the right shapes, in colours that are all off in one way.
#pragma once

#include <optional>

#include "core/grade/judge/submission.h"

namespace frustum::grade {

// Takes each expected colour that is not background to gain x colour + offset, in levels.
struct Tone {
  Vector3 gain = {1, 1, 1};
  double offset = 0;
};

// The first that matches nearly all that should be drawn, of: one gain, one offset, and a gain for
// each channel. Empty if none does, or if the colours match as they are. Requires pictures of one
// size.
std::optional<Tone> FitTone(const Submission& expected, const Submission& submitted);

}  // namespace frustum::grade
