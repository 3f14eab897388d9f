// The viewing pipeline without the drawing: where each vertex is at each stage.
#pragma once

#include <cstdint>
#include <span>

#include "core/scene/scene.h"
#include "core/viewing/camera.h"
#include "core/viewing/viewport.h"

namespace frustum {

// Flat lists to fill, with this many numbers for each vertex of a mesh.
struct StageBuffers {
  std::span<double> world;       // 3
  std::span<double> eye;         // 3
  std::span<double> clip;        // 4
  std::span<double> ndc;         // 3
  std::span<double> screen;      // 3
  std::span<uint32_t> outcodes;  // 1
};

// Runs on all threads of the caller's oneTBB arena.
void TransformVertices(const Instance& instance, const Camera& camera, const Viewport& viewport,
                       const StageBuffers& out);

}  // namespace frustum
