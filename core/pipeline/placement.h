#pragma once

#include "core/clip/vertex.h"
#include "core/pipeline/sample_grid.h"
#include "core/scene/scene.h"

namespace frustum {

// An instance as one camera sees it.
struct Placement {
  static Placement Of(const Instance& instance, const Matrix4& clip_from_world, bool camera_mirrors,
                      Cull cull) {
    return {&instance, clip_from_world * instance.world_from_model,
            Windings::KeptBy(instance.CullUnder(cull), instance.mirrored != camera_mirrors)};
  }

  // Whether culling keeps a triangle, judged before it is clipped or snapped.
  bool Keeps(const std::array<Vector4, 3>& clip) const {
    return Orientation(clip) > 0 ? windings.counter_clockwise : windings.clockwise;
  }

  const Instance* instance = nullptr;
  Matrix4 clip_from_model;
  Windings windings{};
};

}  // namespace frustum
