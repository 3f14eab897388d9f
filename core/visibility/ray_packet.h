// Sixteen rays through a hierarchy together: Wald, Slusallek, Benthin and Wagner, "Interactive
// Rendering with Coherent Ray Tracing" (2001). A packet is as large for every vector width, so that
// neither hits nor counts depend on the instruction set.
#pragma once

#include <functional>

#include "core/pipeline/frame_stats.h"
#include "core/pipeline/options.h"
#include "core/visibility/scene_bvh.h"

namespace frustum {

// Which faces rays pass through. By default, none.
struct RayCulling {
  Cull Of(const SceneBvh::Placed& instance) const {
    const Cull cull = by_material ? instance.cull.value_or(asked) : asked;
    if (!backwards || cull == Cull::kNone) return cull;
    return cull == Cull::kBack ? Cull::kFront : Cull::kBack;
  }

  Cull asked = Cull::kNone;
  bool by_material = false;  // A material's own culling comes first.
  bool backwards = false;    // The rays run towards the eye.
};

// Ray i is anchor + offset[i] + t direction[i] for near[i] <= t <= far[i], in the scene's unit
// space. The anchor keeps the precision that floats would lose.
struct RayPacket {
  static constexpr int kRays = 16;
  template <typename T>
  using PerRay = std::array<T, kRays>;
  using HitVisitor = std::function<void(int ray, float t, PrimitiveId primitive)>;
  // A ray that ends here has left any scene, and its products do not overflow.
  static constexpr double kEndOfRay = 1e15;

  void LeaveOut(int ray) {
    for (PerRay<float>& axis : direction) axis[ray] = 1;
    near[ray] = static_cast<float>(kEndOfRay);
    far[ray] = -near[ray];
  }

  alignas(64) std::array<PerRay<float>, 3> offset, direction;
  alignas(64) PerRay<float> near;
  // In: the t where the ray ends, which leaves the ray out if it is below `near`. Out: the t of the
  // hit, if there is one.
  alignas(64) PerRay<float> far;
  // Out: the nearest triangle, the lowest-numbered of equals, or kNoPrimitive.
  alignas(64) PerRay<PrimitiveId> primitive;
  Vector3 anchor;
  // In: if set, it gets every hit in no fixed order, and none is kept. A ray through an edge that
  // two triangles share hits only one of them.
  const HitVisitor* every_hit = nullptr;
};

// Finds the nearest hit of each ray, leaving out the faces that `cull` says. A face is a back face
// if direction . normal > 0.
void TracePacket(const SceneBvh& scene, RayCulling cull, RayPacket& rays, FrameStats& stats);

}  // namespace frustum
