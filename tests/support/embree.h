#pragma once

#include <memory>
#include <vector>

#include "core/pipeline/frame.h"
#include "core/viewing/camera.h"

namespace frustum::test {

// Casts a camera's rays with Embree: the oracle and the peer for the ray caster. It culls nothing,
// and needs affine model matrices and a viewport that is the whole image.
class EmbreeCaster {
 public:
  // Builds Embree's trees, at its highest quality and with its instancing.
  explicit EmbreeCaster(const Scene& scene);
  ~EmbreeCaster();

  // The primitive and the distance along the view axis at each pixel, row by row. Uses coherent
  // packets of 4 x 4, on all threads of the caller's oneTBB arena.
  void Cast(const Camera& camera, int width, int height);

  std::vector<PrimitiveId> primitives;
  std::vector<float> distances;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace frustum::test
