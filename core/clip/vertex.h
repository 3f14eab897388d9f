#pragma once

#include <array>

#include "core/clip/outcode.h"

namespace frustum {

struct ClipVertex {
  Vector4 position;
  // Where the vertex is in the unclipped primitive. They interpolate any attribute at a cut.
  Vector3 barycentrics;
};

inline std::array<ClipVertex, 3> Unclipped(const std::array<Vector4, 3>& corners) {
  return {{{corners[0], {1, 0, 0}}, {corners[1], {0, 1, 0}}, {corners[2], {0, 0, 1}}}};
}

// Always cut from the inside end, so that two triangles sharing this edge get the same point.
inline ClipVertex CutAtPlane(const ClipVertex& inside, const ClipVertex& outside,
                             const ClipVolume& volume, Outcode plane) {
  const double inside_distance = volume.DistanceInside(plane, inside.position);
  const double outside_distance = volume.DistanceInside(plane, outside.position);
  const double t = inside_distance / (inside_distance - outside_distance);
  return {inside.position + t * (outside.position - inside.position),
          inside.barycentrics + t * (outside.barycentrics - inside.barycentrics)};
}

// Positive if a triangle appears counter-clockwise, even where it reaches behind the eye. This is
// the back-face test in its second form: which side of the triangle's plane the eye is on.
inline double Orientation(const std::array<Vector4, 3>& clip) {
  const auto xyw = [&](int k) { return Vector3{clip[k].x, clip[k].y, clip[k].w}; };
  return Dot(xyw(0), Cross(xyw(1) - xyw(0), xyw(2) - xyw(0)));
}

}  // namespace frustum
