#include "core/render/fate.h"

namespace frustum {
namespace {

// Positive if the triangle appears counter-clockwise, even where it reaches behind the eye.
double Orientation(const std::array<Vector4, 3>& clip) {
  const auto xyw = [&](int k) { return Vector3{clip[k].x, clip[k].y, clip[k].w}; };
  return Dot(xyw(0), Cross(xyw(1) - xyw(0), xyw(2) - xyw(0)));
}

}  // namespace

Fate FateOf(const Placement& placement, uint32_t primitive, std::vector<ClipVertex>& left_inside) {
  const Mesh& mesh = *placement.instance->mesh;
  std::array<Vector4, 3> clip;
  Outcode outside_any = 0;
  for (int k = 0; k < 3; ++k) {
    clip[k] = placement.clip_from_model *
              Point(ToVector(mesh.vertices()[mesh.triangles()[primitive][k]].position));
    outside_any |= ClipVolume{}.OutcodeOf(clip[k]);
  }
  if (outside_any != 0) {
    left_inside = ClipTriangle(clip, {});
    if (left_inside.empty()) return Fate::kRejected;
  }
  const Windings& kept = placement.windings;
  if (!(Orientation(clip) > 0 ? kept.counter_clockwise : kept.clockwise)) return Fate::kCulled;
  return outside_any != 0 ? Fate::kClipped : Fate::kKept;
}

}  // namespace frustum
