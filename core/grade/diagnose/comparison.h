// From a submitted picture to the verdict and its reasons.
#pragma once

#include <string>

#include "core/grade/diagnose/examiner.h"

namespace frustum::grade {

struct PictureComparison {
  bool passed = false;
  double score = 0;
  std::vector<uint32_t> wrong;  // Rising indices of pixels.
  std::vector<Explanation> explanations;
  std::vector<std::string> observations;
};

// Both require a submission of the right size.
PictureComparison Compare(const Examiner& examiner, const Submission& submission,
                          const std::stop_token& stop = {},
                          size_t most_mistakes = Combination::kMaxSize);

// Without a scene, a pixel is free where the reference has an edge, and only mistakes that show in
// the picture alone can be named.
PictureComparison Compare(const Submission& reference, const Submission& submission,
                          const Tolerances& tolerances);

// The submission, faded, with the wrong pixels in red.
Picture DifferencePicture(const Picture& submitted, std::span<const uint32_t> wrong);

}  // namespace frustum::grade
