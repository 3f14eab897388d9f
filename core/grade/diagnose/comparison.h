// From a submitted picture to the verdict and its reasons: judge it, then look for mistakes that
// explain it, and failing that say what can be measured.
#pragma once

#include "core/grade/diagnose/examiner.h"
#include "core/grade/diagnose/explanation.h"
#include "core/grade/judge/score.h"

namespace frustum::grade {

struct PictureComparison : PictureVerdict {
  // The best first. Several are about equally good.
  std::vector<Explanation> explanations;
};

// Against a scene. Requires a submission of the exercise's size.
PictureComparison Compare(const Examiner& examiner, const Submission& submission,
                          const std::stop_token& stop = {},
                          size_t most_mistakes = Combination::kMaxSize);

// Against an instructor's picture. Only mistakes that can be made on a finished picture are named.
// Requires pictures of one size.
PictureComparison Compare(const Submission& reference, const Submission& submission,
                          const Tolerances& tolerances);

}  // namespace frustum::grade
