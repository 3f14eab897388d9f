// The viewing pipeline without the drawing: where each vertex is at each stage.
#pragma once

#include <cstdint>
#include <span>

#include "core/scene/scene.h"
#include "core/viewing/convention.h"

namespace frustum {

// Flat lists to fill, with this many numbers for each vertex. Empty ones are left out.
struct StageBuffers {
  std::span<double> positions;   // 3, in the node's space
  std::span<double> world;       // 3
  std::span<double> eye;         // 3
  std::span<double> clip;        // 4
  std::span<double> ndc;         // 3
  std::span<double> screen;      // 3
  std::span<uint32_t> outcodes;  // 1
};

// Fills the lists. `pipeline` is `camera` in the convention that the numbers are wanted in. Runs on
// all threads of the caller's oneTBB arena.
void TransformVertices(std::span<const Vertex> vertices, const Instance& instance,
                       const Camera& camera, const Pipeline& pipeline, const StageBuffers& out);

}  // namespace frustum
