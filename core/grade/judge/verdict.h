#pragma once

#include <stop_token>
#include <vector>

#include "core/grade/judge/submission.h"
#include "core/grade/simulate/drawing.h"

namespace frustum::grade {

// The pixels of a submission that no right rendering of a drawing has, as rising indices.
// `centers` is what SampleFaces gives. After a stop, the list is incomplete.
std::vector<uint32_t> WrongPixels(const Drawing& drawing, const Picture& centers,
                                  const Submission& submission, const Tolerances& tolerances,
                                  const std::stop_token& stop);

// Whether WrongPixels can find few, as far as some pixels and some steps of the lines tell.
bool PassesSpotCheck(const Drawing& drawing, std::span<const Pixel> probes,
                     const Submission& submission, const Tolerances& tolerances);

// A quicker and smoother measure on the same pixels: the less, the more alike.
double Unlikeness(const Drawing& drawing, std::span<const Pixel> probes,
                  const Submission& submission, const Tolerances& tolerances);

// Of some pixels that do not match exactly, this many may be strays in an anti-aliased picture.
inline size_t MostStrays(size_t inexact_pixels) { return 2 + inexact_pixels / 16; }

}  // namespace frustum::grade
