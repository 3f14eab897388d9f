#include "core/clip/polygon.h"

#include <algorithm>

namespace frustum {
namespace {

// Always cut from the inside end, so that two triangles sharing this edge get the same point.
ClipVertex Cut(const ClipVertex& inside, double inside_distance, const ClipVertex& outside,
               double outside_distance) {
  const double t = inside_distance / (inside_distance - outside_distance);
  return {inside.position + t * (outside.position - inside.position),
          inside.weights + t * (outside.weights - inside.weights)};
}

std::vector<ClipVertex> ClipToPlane(std::vector<ClipVertex> polygon, const ClipVolume& volume,
                                    Outcode plane) {
  const auto distance = [&](const ClipVertex& v) {
    return volume.DistanceInside(plane, v.position);
  };
  if (std::ranges::all_of(polygon, [&](const ClipVertex& v) { return distance(v) >= 0; })) {
    return polygon;
  }
  std::vector<ClipVertex> kept;
  kept.reserve(polygon.size() + 1);
  for (size_t i = 0; i < polygon.size(); ++i) {
    const ClipVertex& from = polygon[i];
    const ClipVertex& to = polygon[(i + 1) % polygon.size()];
    const double from_distance = distance(from);
    const double to_distance = distance(to);
    if (from_distance >= 0) kept.push_back(from);
    if (from_distance > 0 && to_distance < 0)
      kept.push_back(Cut(from, from_distance, to, to_distance));
    if (from_distance < 0 && to_distance > 0)
      kept.push_back(Cut(to, to_distance, from, from_distance));
  }
  return kept;
}

}  // namespace

std::vector<ClipVertex> ClipTriangle(const std::array<Vector4, 3>& corners,
                                     const ClipVolume& volume) {
  const auto& [a, b, c] = corners;
  if ((volume.OutcodeOf(a) & volume.OutcodeOf(b) & volume.OutcodeOf(c)) != 0) return {};

  std::vector<ClipVertex> polygon = {{a, {1, 0, 0}}, {b, {0, 1, 0}}, {c, {0, 0, 1}}};
  for (Outcode plane = kBeforeNear; plane <= kAbove; plane <<= 1) {
    polygon = ClipToPlane(std::move(polygon), volume, plane);
  }
  // Inside the volume only (0, 0, 0, 0) has w = 0. A polygon that reaches it is seen edge-on.
  const auto has_image = [](const ClipVertex& v) { return v.position.w > 0; };
  if (polygon.size() < 3 || !std::ranges::all_of(polygon, has_image)) return {};
  return polygon;
}

}  // namespace frustum
