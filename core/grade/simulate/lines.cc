#include "core/grade/simulate/lines.h"

namespace frustum::grade {

ShallowLine::ShallowLine(const Line& line, bool by_columns)
    : steep(!by_columns && std::abs(line.to.y - line.from.y) > std::abs(line.to.x - line.from.x)),
      x(steep ? line.from.y : line.from.x),
      y(steep ? line.from.x : line.from.y),
      run((steep ? line.to.y : line.to.x) - x),
      rise((steep ? line.to.x : line.to.y) - y) {}

bool IsCovered(const Drawing& drawing, const Line& line, double along, double slack_pixels,
               double dx, double dy) {
  if (drawing.geometry().faces.empty()) return false;
  const double x = std::lerp(line.from.x, line.to.x, along) + dx;
  const double y = std::lerp(line.from.y, line.to.y, along) + dy;
  if (!(std::abs(x) + std::abs(y) < 1e6)) return false;
  const Hit hit = drawing.Find({x, y, {static_cast<int>(x), static_cast<int>(y)}});
  return hit.face != nullptr &&
         hit.depth + slack_pixels * hit.face->Slope() + std::copysign(1e-9, slack_pixels) <
             std::lerp(line.from.depth, line.to.depth, along);
}

}  // namespace frustum::grade
