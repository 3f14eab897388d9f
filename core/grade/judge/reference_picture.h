// Judging a submission against an instructor's picture, where there is no scene to say where edges
// are. Some pixels on the reference's edges may then show a neighbour's colour, but not many.
#pragma once

#include <cstdint>
#include <vector>

#include "core/grade/judge/submission.h"
#include "core/grade/judge/tolerances.h"
#include "core/grade/simulate/habits.h"

namespace frustum::grade {

// The pixels of a submission that do not match the reference, once that is retouched with some
// habits, as rising indices. It stops looking when it has more than `most`. Requires pictures of
// one size.
std::vector<uint32_t> PixelsUnlike(const Submission& reference, const Habits& habits,
                                   const Submission& submission, const Tolerances& tolerances,
                                   size_t most = SIZE_MAX);

}  // namespace frustum::grade
