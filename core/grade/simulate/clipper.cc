#include "core/grade/simulate/clipper.h"

namespace frustum::grade {

double StudentClipper::DistanceInside(Outcode plane, Vector4 position) const {
  // Clipping to the sides changes no right picture, and so is done only to keep numbers small.
  constexpr ClipVolume kGuardBand = {1e4, 1e4};
  if (habits_.near == ShapeHabits::Near::kAtTheEye && plane == kBeforeNear)
    return position.w - 1e-5;
  return (habits_.clips_to_sides ? ClipVolume() : kGuardBand).DistanceInside(plane, position);
}

void StudentClipper::Clip(std::vector<ClipVertex>& polygon) const {
  for (ClipVertex& vertex : polygon) {
    if (habits_.divide == ShapeHabits::Divide::kNotEvenForClipping) vertex.position.w = 1;
  }
  const auto is_dropped = [&](const ClipVertex& vertex) {
    return (ClipVolume().OutcodeOf(vertex.position) & habits_.dropped_at) != 0;
  };
  if (habits_.dropped_at != 0 && std::ranges::any_of(polygon, is_dropped)) polygon.clear();
  if (habits_.near == ShapeHabits::Near::kNotClipped) return;
  const auto is_inside = [](const ClipVertex& v) {
    return MaxComponent(Abs(Xyz(v.position))) < v.position.w;
  };
  if (std::ranges::all_of(polygon, is_inside)) return;
  for (Outcode plane = kBeforeNear; plane <= kAboveView; plane <<= 1) ClipToPlane(plane, polygon);
}

void StudentClipper::ClipToPlane(Outcode plane, std::vector<ClipVertex>& polygon) const {
  const auto is_inside = [&](const ClipVertex& v) {
    return DistanceInside(plane, v.position) >= 0;
  };
  if (std::ranges::all_of(polygon, is_inside)) return;
  const bool is_line = polygon.size() == 2;
  std::vector<ClipVertex> kept;
  for (size_t i = 0; i < polygon.size(); ++i) {
    // Two ways to write the loop start the result at different corners, and so its fan.
    const size_t first = habits_.cut_before_vertex && !is_line ? i + polygon.size() - 1 : i;
    const ClipVertex& from = polygon[first % polygon.size()];
    const ClipVertex& to = polygon[(first + 1) % polygon.size()];
    if (first == i && is_inside(from)) kept.push_back(from);
    if (is_inside(from) != is_inside(to) && !(is_line && i == 1)) {
      const ClipVertex& in = is_inside(from) ? from : to;
      const ClipVertex& out = is_inside(from) ? to : from;
      const double inside = DistanceInside(plane, in.position);
      const double t = inside / (inside - DistanceInside(plane, out.position));
      const std::array weights = {in.barycentrics + t * (out.barycentrics - in.barycentrics),
                                  in.barycentrics, out.barycentrics, from.barycentrics};
      const bool is_guard_band = plane > kBeyondFar && !habits_.clips_to_sides;
      kept.push_back({in.position + t * (out.position - in.position),
                      weights[is_guard_band ? 0 : static_cast<int>(habits_.cut)]});
    }
    if (first != i && is_inside(to)) kept.push_back(to);
  }
  polygon = std::move(kept);
}

}  // namespace frustum::grade
