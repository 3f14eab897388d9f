#pragma once

#include <algorithm>

#include "core/grade/simulate/picture.h"
#include "core/grade/simulate/shapes.h"

namespace frustum::grade {

// A line with x and y swapped if it is steep, so that it can be walked in steps of x: one for each
// column of a shallow line, and one for each row of a steep one.
struct ShallowLine {
  // With `by_columns`, even a steep line is walked column by column.
  explicit ShallowLine(const Line& line, bool by_columns = false)
      : steep(!by_columns && std::abs(line.to.y - line.from.y) > std::abs(line.to.x - line.from.x)),
        x(steep ? line.from.y : line.from.x),
        y(steep ? line.from.x : line.from.y),
        run((steep ? line.to.y : line.to.x) - x),
        rise((steep ? line.to.x : line.to.y) - y) {}

  // How far along the line, from 0 to 1, its x is nearest to `at`.
  double Along(double at) const { return run == 0 ? 0 : std::clamp((at - x) / run, 0.0, 1.0); }

  // The line's y at that fraction of its length.
  double Across(double along) const { return y + along * rise; }

  // The pixel of the screen, with the swap undone.
  Pixel PixelAt(int step, int across) const {
    return steep ? Pixel{across, step} : Pixel{step, across};
  }

  bool steep;
  double x, y;       // The first end.
  double run, rise;  // From there to the other.
};

}  // namespace frustum::grade
