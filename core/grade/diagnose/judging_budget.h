// A limit on the work of judging every pixel for one drawing after another. A wrong matrix can pile
// all the lines of a large mesh onto a few pixels, or stretch each across the picture, and such a
// drawing takes hundreds of times as long to judge as the right one.
#pragma once

#include "core/grade/judge/submission.h"
#include "core/grade/simulate/drawing.h"

namespace frustum::grade {

// Counts work and not time, so that a diagnosis can be repeated.
class JudgingBudget {
 public:
  // About a second's work, but at least enough for two drawings like the right one. The submission
  // must outlive the budget.
  JudgingBudget(const Drawing& right, const Submission& submission);

  // Takes the estimated work of WrongPixels for a drawing. If less is left, takes nothing and
  // returns false.
  bool Spend(const Drawing& drawing);

 private:
  const Submission& submission_;
  double left_;
};

}  // namespace frustum::grade
