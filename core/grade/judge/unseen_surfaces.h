// A mistake may bring surfaces into view that the instructor's picture hides, and whose colours are
// therefore free. That must not explain everything: with its depth test reversed, a closed mesh
// shows only such surfaces, and any shading inside the right outline would fit. So the submission
// has to give some sign that it shows them.
#pragma once

#include <span>

#include "core/grade/judge/submission.h"
#include "core/grade/judge/tolerances.h"
#include "core/grade/simulate/drawing.h"

namespace frustum::grade {

// Whether the rows and columns through the pixels at some indices, which are Match::kUnseen, have
// one of three signs: the guessed colours are often right, the submission has edges where only the
// unseen surfaces have them, or it follows the drawing where that is known and unlike the
// instructor's picture. Requires a drawing with a painting.
bool ShowsUnseenSurfaces(const Drawing& drawing, std::span<const uint32_t> unseen,
                         const Submission& submission, const Tolerances& tolerances);

}  // namespace frustum::grade
