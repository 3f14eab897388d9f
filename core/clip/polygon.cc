#include "core/clip/polygon.h"

#include <algorithm>

namespace frustum {
namespace {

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
    if (from_distance > 0 && to_distance < 0) kept.push_back(CutAtPlane(from, to, volume, plane));
    if (from_distance < 0 && to_distance > 0) kept.push_back(CutAtPlane(to, from, volume, plane));
  }
  return kept;
}

}  // namespace

std::vector<ClipVertex> ClipTriangle(const std::array<Vector4, 3>& corners,
                                     const ClipVolume& volume) {
  const auto& [a, b, c] = corners;
  if ((volume.OutcodeOf(a) & volume.OutcodeOf(b) & volume.OutcodeOf(c)) != 0) return {};

  const std::array<ClipVertex, 3> whole = Unclipped(corners);
  std::vector<ClipVertex> polygon(whole.begin(), whole.end());
  for (Outcode plane = kBeforeNear; plane <= kAboveView; plane <<= 1) {
    polygon = ClipToPlane(std::move(polygon), volume, plane);
  }
  // Inside the volume only (0, 0, 0, 0) has w = 0. A polygon that reaches it is seen edge-on.
  const auto has_image = [](const ClipVertex& v) { return v.position.w > 0; };
  if (polygon.size() < 3 || !std::ranges::all_of(polygon, has_image)) return {};
  return polygon;
}

}  // namespace frustum
