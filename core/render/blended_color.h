// Colours that are more than one opaque sample as it is: several samples, transparent faces, sRGB,
// a photograph behind them, floats.
#pragma once

#include "core/pipeline/frame.h"
#include "core/render/scene_trees.h"
#include "core/viewing/camera.h"
#include "core/work/work_meter.h"

namespace frustum {

inline bool NeedsBlending(const Scene& scene, const RenderOptions& options) {
  return options.outputs.Has(Output::kColor) &&
         (options.samples > 1 || options.srgb || options.photograph ||
          scene.HasTransparentFaces() || NeedsGroundShadow(scene, options));
}

// Fills Output::kColor or Output::kFloatColor, and returns the counts. The samples of a pixel are
// summed in premultiplied linear light, so that no edge has a fringe on any
// background.
FrameStats RenderBlendedColor(Output output, const Scene& scene, const SceneTrees& trees,
                              const Camera& camera, const RenderOptions& options, Frame& frame,
                              WorkMeter* meter);

}  // namespace frustum
