// The pipeline as a textbook tells it: one triangle at a time, one sample at a time, in doubles.
// The fast renderer is tested against this one.
//
// Start at Painter::DrawTriangle in render.cc, which takes a triangle through these stages:
//
//   1. transform   model space to clip space     core/viewing makes the matrices
//   2. clip        to a convex polygon           core/clip/polygon.cc
//   3. divide      clip space to NDC             core/pipeline/sample_grid.h
//   4. viewport    NDC to the subpixel grid      core/pipeline/sample_grid.cc
//   5. cull        by the winding on the screen  render.cc
//   6. coverage    a triangle to its fragments   rasterize.cc
//   7. depth       the nearest fragment stays    z_buffer.h
//   8. shading     barycentrics to a colour      shade.cc; physical_*.cc for such materials
#pragma once

#include "core/pipeline/frame.h"
#include "core/pipeline/options.h"
#include "core/scene/scene.h"
#include "core/viewing/camera.h"

namespace frustum::reference {

// Gives the same ids, depths and overdraw as the z-buffer of core/render, bit for bit. The other
// outputs agree to rounding, except where snapping a sliver moves its attributes. The stats are
// left at zero. It has one sample, no sRGB output, no mipmaps, no transparency and no shadows.
Frame Render(const Scene& scene, const Camera& camera, const RenderOptions& options);

}  // namespace frustum::reference
