#pragma once

#include "core/grade/simulate/drawing.h"

namespace frustum::grade {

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
