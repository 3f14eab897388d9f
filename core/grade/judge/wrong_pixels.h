// Judging every pixel of a submission against a scene.
#pragma once

#include <stop_token>
#include <vector>

#include "core/grade/judge/submission.h"
#include "core/grade/judge/tolerances.h"
#include "core/grade/simulate/drawing.h"

namespace frustum::grade {

// The pixels of a submission that no fair rendering of the drawing has, as rising indices.
// `centers` is what SampleFaces gives for the drawing. After a stop, the list is incomplete.
// Requires a submission of the drawing's size.
std::vector<uint32_t> WrongPixels(const Drawing& drawing, const Picture& centers,
                                  const Submission& submission, const Tolerances& tolerances,
                                  const std::stop_token& stop = {});

}  // namespace frustum::grade
