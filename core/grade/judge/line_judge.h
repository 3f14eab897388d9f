// Lines are right if they are near the true ones and have no gaps, whatever algorithm drew them.
#pragma once

#include <optional>

#include "core/grade/judge/face_judge.h"
#include "core/grade/simulate/shallow_line.h"

namespace frustum::grade {

// One column of a line, or one row if it is steep.
struct LineStep {
  const Line* line;
  int step;
};

class LineJudge {
 public:
  LineJudge(const Drawing& drawing, const FaceJudge& faces, const Submission& submission,
            const Tolerances& tolerances)
      : drawing_(drawing), faces_(faces), submission_(submission), tolerances_(tolerances) {}

  // Whether a pixel may have its colour from lines near it.
  bool Explains(Pixel pixel) const;

  // The first and the end of the steps at which a line must show, unless it is hidden.
  std::pair<int, int> StepsOf(const Line& line) const;

  // The pixel that the line should have there, if it is missing.
  std::optional<Pixel> GapAt(LineStep step) const;

 private:
  double Strength(Pixel pixel, Levels line_color) const;

  const Drawing& drawing_;
  const FaceJudge& faces_;
  const Submission& submission_;
  const Tolerances& tolerances_;
};

}  // namespace frustum::grade
