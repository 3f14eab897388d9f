// Judging a submission by a few of its pixels, the probes, so that a search can try many drawings.
// Probes must be in the picture.
#pragma once

#include <span>

#include "core/grade/judge/submission.h"
#include "core/grade/judge/tolerances.h"
#include "core/grade/simulate/drawing.h"

namespace frustum::grade {

// False if the probes, or some steps of the lines, show that WrongPixels would find too many. The
// last probes are tried first, so put the most telling ones there.
bool PassesSpotCheck(const Drawing& drawing, std::span<const Pixel> probes,
                     const Submission& submission, const Tolerances& tolerances);

// A quicker and smoother measure, for ranking drawings: 0 if every probe has its sample's colour,
// and more the more they differ.
double Unlikeness(const Drawing& drawing, std::span<const Pixel> probes,
                  const Submission& submission, const Tolerances& tolerances);

}  // namespace frustum::grade
