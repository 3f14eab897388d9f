// The search for mistakes that explain a wrong picture of a scene. There are far too many
// combinations to draw each.
//
// Mistakes in the outline do not add up gradually: a picture with two wrong matrices looks nothing
// like one with either. So all their combinations are tried, but only as thumbnails. Mistakes in
// detail do add up, and are added one at a time to the likeliest combinations so far.
//
// A combination must pass a spot check before every pixel is judged. If it is then refuted, some of
// the pixels that refute it join the spot check.
#pragma once

#include "core/grade/diagnose/examiner.h"
#include "core/grade/diagnose/explanation.h"

namespace frustum::grade {

struct Findings {
  // The combinations of the fewest mistakes that fit, the best first, or none.
  std::vector<Explanation> explanations;
  // A few of each size that looked likeliest, whether or not they fit.
  std::vector<Combination> leads;
};

// `wrong` has the pixels
// that are wrong without any mistake. Requires that there are some, and that `most_mistakes` is at
// most Combination::kMaxSize.
Findings SearchGuided(const Examiner& examiner, const Submission& submission,
                      std::span<const uint32_t> wrong, const std::stop_token& stop,
                      size_t most_mistakes = Combination::kMaxSize);

}  // namespace frustum::grade
