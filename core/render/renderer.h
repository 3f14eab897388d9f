#pragma once

#include <memory>
#include <stop_token>

#include "core/scene/frame.h"
#include "core/scene/options.h"
#include "core/scene/scene.h"
#include "core/viewing/camera.h"

namespace frustum {

class ClusterBins;

// The pipeline that serves requests: tiled, vectorised, and run on all threads of the caller's
// oneTBB arena. Its result does not depend on the threads or the instruction set.
//
// It keeps memory from one frame to the next, but no results. One render at a time.
class Renderer {
 public:
  Renderer();
  ~Renderer();

  // Returns false, with the frame unfinished, if it was stopped.
  bool Render(const Scene& scene, const Camera& camera, const RenderOptions& options, Frame& frame,
              const std::stop_token& stop = {});

  size_t CapacityBytes() const;

 private:
  std::unique_ptr<ClusterBins> bins_;
};

// The name of the instruction set that the kernels use on this machine, such as "AVX2".
const char* InstructionSetName();

}  // namespace frustum
