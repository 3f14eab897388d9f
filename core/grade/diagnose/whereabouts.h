// Saying where in the scene a picture is wrong, which helps a student even when the mistake has no
// name.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/grade/judge/submission.h"
#include "core/grade/judge/tolerances.h"
#include "core/grade/simulate/drawing.h"

namespace frustum::grade {

// Sentences for the student: which triangles are missing, and to what kind of place the wrong
// pixels keep. There are none for a drawing with no filled faces. `wrong` has rising indices of
// pixels. Requires a submission of the drawing's size.
std::vector<std::string> Whereabouts(const Drawing& drawing, const Submission& submission,
                                     std::span<const uint32_t> wrong, const Tolerances& tolerances);

// Whether the submission is the drawing less some whole triangles. The arguments are as above.
bool OnlyLacksTriangles(const Drawing& drawing, const Submission& submission,
                        std::span<const uint32_t> wrong, const Tolerances& tolerances);

}  // namespace frustum::grade
