// Lines are right if they are near the true ones and have no gaps, whatever algorithm drew them.
#pragma once

#include <optional>

#include "core/grade/face_judge.h"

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

// A line with the axis that it runs along as x.
struct ShallowLine {
  explicit ShallowLine(const Line& line, bool by_columns = false);

  double Along(double at) const { return run == 0 ? 0 : std::clamp((at - x) / run, 0.0, 1.0); }
  Pixel PixelAt(int step, int across) const {
    return steep ? Pixel{across, step} : Pixel{step, across};
  }

  bool steep;
  double x, y, run, rise;
};

// Whether a face is in front of a line's point by more than it slopes in `slack_pixels`. It looks
// from (dx, dy) beside the point.
bool IsCovered(const Drawing& drawing, const Line& line, double along, double slack_pixels,
               double dx = 0, double dy = 0);

}  // namespace frustum::grade
