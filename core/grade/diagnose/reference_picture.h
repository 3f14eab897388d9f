// Judging by an instructor's picture, where there is no scene.
#pragma once

#include "core/grade/diagnose/explanation.h"
#include "core/grade/judge/submission.h"
#include "core/grade/simulate/combination.h"

namespace frustum::grade {

// As rising indices.
std::vector<uint32_t> PixelsUnlike(const Submission& reference, const Submission& submission,
                                   const Tolerances& tolerances);

// Tries the mistakes that can be made on a finished picture.
std::vector<Explanation> DiagnoseFromPicture(const Submission& reference,
                                             const Submission& submission,
                                             const Tolerances& tolerances);

}  // namespace frustum::grade
