// The verdict on a picture where a test has both a scene and the instructor's picture of it. The
// scene cannot state that course's shading, so wrong shading is described and not named.
#pragma once

#include "core/grade/diagnose/comparison.h"

namespace frustum::grade {

// A picture may be sampled where the instructor's is, or where the scene states. Requires an
// exercise with a painting, and a submission of its size.
PictureComparison ComparePainted(const Examiner& examiner, const Submission& submission,
                                 const std::stop_token& stop = {});

}  // namespace frustum::grade
