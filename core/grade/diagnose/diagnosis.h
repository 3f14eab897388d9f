// The search for mistakes that explain a wrong picture.
//
// Mistakes in the outline do not add up gradually: two wrong matrices look nothing like either
// alone. So all their combinations are tried, as thumbnails. Those in detail do, and are added one
// at a time to the likeliest so far. A combination must pass a spot check before every pixel is
// judged, and the pixels that then refute it join the spot check.
#pragma once

#include "core/grade/diagnose/examiner.h"

namespace frustum::grade {

// The combinations of the fewest mistakes that fit, or none. `wrong` has the pixels that are wrong
// without any mistake, and must not be empty.
std::vector<Explanation> Diagnose(const Examiner& examiner, const Submission& submission,
                                  std::span<const uint32_t> wrong, const std::stop_token& stop,
                                  size_t most_mistakes = Combination::kMaxSize);

}  // namespace frustum::grade
