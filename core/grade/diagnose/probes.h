// The few pixels of a submission on which a search tries each of its many drawings.
#pragma once

#include <span>
#include <vector>

#include "core/grade/judge/submission.h"

namespace frustum::grade {

// Some pixels from anywhere, some from what is drawn, and some from its edges. They are chosen at
// random, but are the same every time for the same picture.
std::vector<Pixel> ChooseProbes(const Submission& submission);

// Adds some of the pixels at the indices `wrong`, evenly spaced in that list.
void AddProbes(const Picture& picture, std::span<const uint32_t> wrong, std::vector<Pixel>& probes);

}  // namespace frustum::grade
