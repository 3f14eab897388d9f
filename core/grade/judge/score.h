// From the wrong pixels of a picture to whether it passes, and how much of it is right.
#pragma once

#include <string>
#include <vector>

#include "core/grade/judge/submission.h"
#include "core/grade/judge/tolerances.h"

namespace frustum::grade {

struct PictureVerdict {
  bool passed = false;
  double score = 0;                       // From 0 to 1, which only a picture that passes gets.
  std::vector<uint32_t> wrong;            // Rising indices of pixels.
  std::vector<std::string> observations;  // Sentences for the student.
};

// The tolerances for the verdict on one picture, in which `wrong_pixels` includes what
// `wrong_share` allows it. A search for mistakes does without that share, with which near misses
// would fit.
Tolerances WithShareAsPixels(Tolerances tolerances, const Picture& submitted, const Picture& right);

// Requires rising indices of the submission's pixels.
PictureVerdict Score(const Submission& submission, std::vector<uint32_t> wrong,
                     const Tolerances& tolerances);

}  // namespace frustum::grade
