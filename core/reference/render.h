// The pipeline as a textbook tells it: one triangle at a time, one sample at a time, in doubles.
// Read render.cc, then rasterize.cc, then shade.cc. The fast renderer is tested against this one.
#pragma once

#include "core/pipeline/frame.h"
#include "core/pipeline/options.h"
#include "core/scene/scene.h"
#include "core/viewing/camera.h"

namespace frustum::reference {

// Gives the same ids and depths as the z-buffer of core/render, bit for bit. Colours and normals
// agree to rounding, except where snapping a sliver moves its attributes. The stats are left at
// zero. It has one sample, no sRGB output, no mipmaps, no transparency and no shadows.
Frame Render(const Scene& scene, const Camera& camera, const RenderOptions& options);

}  // namespace frustum::reference
