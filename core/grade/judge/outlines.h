// Judging only where a picture draws something, whatever the colours.
#pragma once

#include "core/grade/judge/submission.h"
#include "core/grade/judge/tolerances.h"
#include "core/grade/simulate/drawing.h"

namespace frustum::grade {

// Whether the submission has background well inside the drawing's faces, or something else well
// outside them. It knows nothing of lines.
bool IsOutlineWrongAt(Pixel pixel, const Drawing& drawing, const Submission& submission,
                      const Tolerances& tolerances);

// The pixels that have a neighbour across an outline of the submission, row by row.
std::vector<Pixel> PixelsOnOutlines(const Submission& submission);

}  // namespace frustum::grade
