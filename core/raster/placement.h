#pragma once

#include "core/raster/sample_grid.h"
#include "core/scene/scene.h"

namespace frustum {

// An instance as one camera sees it.
struct Placement {
  const Instance* instance = nullptr;
  Matrix4 clip_from_model;
  Windings windings{};
};

}  // namespace frustum
