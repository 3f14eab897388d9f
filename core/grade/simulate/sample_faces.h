#pragma once

#include "core/grade/simulate/drawing.h"

namespace frustum::grade {

// Outlines are always exact. With kAboutOneLevel, colours that change evenly over a face are
// interpolated between pixels instead of being shaded at each.
enum class Accuracy { kExact, kAboutOneLevel };

// The colour of the faces at each pixel's sample, without any lines. Runs on all threads.
Picture SampleFaces(const Drawing& drawing, Accuracy accuracy = Accuracy::kExact);

}  // namespace frustum::grade
