// What a student's line routine makes of a line. The textbooks derive one for the first octant,
// where a line runs to the right with a slope from 0 to 1, and leave the other seven to the reader.
#pragma once

#include <algorithm>
#include <optional>

#include "core/grade/simulate/shapes.h"

namespace frustum::grade {

struct LineHabits {
  // All but the first skip a line that runs to the left.
  enum class Routine {
    kAllOctants,
    kOthersSkipped,  // Lines outside the first octant are not drawn.
    kSlopeClamped,   // A falling line comes out level, and a steep one diagonal.
    kRiseClamped,    // A falling line comes out rising, and a steep one diagonal.
    kSteepSkipped,
    kSteepDotted,  // A steep line gets one pixel in each column.
  };

  Routine routine = Routine::kAllOctants;
  bool ends_sorted = false;  // The routine first swaps the ends of a line that runs to the left.
  bool y_down = false;       // A line "rises" towards the bottom of the picture.

  bool operator==(const LineHabits&) const = default;
};

// The line that appears, if any does.
inline std::optional<Line> AsDrawn(Line line, const LineHabits& habits) {
  using enum LineHabits::Routine;
  if (habits.routine == kAllOctants) return line;
  if (habits.ends_sorted && line.to.x < line.from.x) std::swap(line.from, line.to);
  const double up = habits.y_down ? 1 : -1;
  const double run = line.to.x - line.from.x;
  const double rise = up * (line.to.y - line.from.y);
  const bool steep = std::abs(rise) > run;
  if (run < 0) return std::nullopt;
  if (habits.routine == kSteepSkipped && steep) return std::nullopt;
  if (habits.routine == kOthersSkipped && (steep || rise < 0)) return std::nullopt;
  if (habits.routine == kSlopeClamped) line.to.y = line.from.y + up * std::clamp(rise, 0.0, run);
  if (habits.routine == kRiseClamped) line.to.y = line.from.y + up * std::min(std::abs(rise), run);
  line.dotted = habits.routine == kSteepDotted && steep;
  return line;
}

}  // namespace frustum::grade
