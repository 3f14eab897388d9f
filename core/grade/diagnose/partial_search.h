// The search for mistakes that explain most of a wrong picture, for when none explain all of it.
// Real programs have several faults at once, and a small one must not hide a large one.
//
// To leave fewer pixels wrong proves little: any zoom that is near the student's does that. So each
// mistake must also make predictions that come true. The pixels that it changes must become right,
// and the edges that it adds must be in the submission, to within a pixel.
#pragma once

#include "core/grade/diagnose/examiner.h"
#include "core/grade/diagnose/explanation.h"

namespace frustum::grade {

struct PartialDiagnosis {
  std::vector<Explanation> explanations;  // The best first, or none.
  // The forms of the first explanation, and the pixels that they leave wrong.
  Combination combination;
  std::vector<uint32_t> remaining;
};

// Chooses among `leads`, judging every pixel for those that may do, within a JudgingBudget. `wrong`
// has the pixels that are wrong without any mistake.
PartialDiagnosis SearchPartial(const Examiner& examiner, const Submission& submission,
                               std::span<const uint32_t> wrong, std::span<const Combination> leads,
                               const std::stop_token& stop);

}  // namespace frustum::grade
