// Lines are right if they are near the true ones and have no gaps, whatever algorithm drew them.
// A line is walked in steps: its columns or, if it is steep, its rows.
#pragma once

#include <optional>
#include <utility>

#include "core/grade/judge/face_judge.h"

namespace frustum::grade {

class LineJudge {
 public:
  // `faces` tells what is under the lines. All four must outlive the judge.
  LineJudge(const Drawing& drawing, const FaceJudge& faces, const Submission& submission,
            const Tolerances& tolerances)
      : drawing_(drawing), faces_(faces), submission_(submission), tolerances_(tolerances) {}

  // Whether a pixel's colour is a blend of the lines near it and what is under them.
  bool Explains(Pixel pixel) const;

  // The first and the end of the steps at which a line must show, unless it is hidden.
  std::pair<int, int> StepsOf(const Line& line) const;

  // If the submission lacks the line at a step, the pixel that it should have there.
  std::optional<Pixel> GapAt(const Line& line, int step) const;

 private:
  // How much of a pixel a line covers, judging by its colour. It is 1 where that cannot be told.
  double Coverage(Pixel pixel, Levels line_color) const;

  // Whether a face may fairly hide a point of a line, given that the line may stray.
  bool MayBeHidden(const Line& line, double along) const;

  const Drawing& drawing_;
  const FaceJudge& faces_;
  const Submission& submission_;
  const Tolerances& tolerances_;
};

}  // namespace frustum::grade
