// Triangle set-up: from three snapped corners to what the kernels draw.
#pragma once

#include <array>
#include <vector>

#include "core/pipeline/edge_function.h"
#include "core/pipeline/frame_stats.h"
#include "core/scene/scene.h"

namespace frustum {

// All that is needed to find a triangle's samples and their depths.
struct RasterTriangle {
  std::array<EdgeFunction, 3> edges;
  DepthPlane depth;
  PixelRect bounds;  // Of all its samples, even those outside the image.
  PrimitiveId primitive;
};

// Requires a triangle with an area.
inline RasterTriangle SetUpTriangle(const ScreenVertex& a, const ScreenVertex& b,
                                    const ScreenVertex& c, FillRule rule, PrimitiveId primitive) {
  const bool counter_clockwise = SignedArea(a, b, c) > 0;
  const ScreenVertex& second = counter_clockwise ? b : c;
  const ScreenVertex& third = counter_clockwise ? c : b;
  return {{EdgeFunction::Along(a, second, rule), EdgeFunction::Along(second, third, rule),
           EdgeFunction::Along(third, a, rule)},
          DepthPlane::Through(a, b, c),
          SampleBounds(a, b, c),
          primitive};
}

// Appends the triangle as each of the grid's samples in a pixel sees it, one after another.
inline void AppendTriangle(const std::array<ScreenVertex, 3>& corners, const SampleGrid& grid,
                           PrimitiveId primitive, std::vector<RasterTriangle>& triangles) {
  for (const SampleOffset& offset : grid.offsets) {
    const auto moved = [&](int k) {
      return ScreenVertex{corners[k].x - offset[0] * kSubpixelsPerOffset,
                          corners[k].y - offset[1] * kSubpixelsPerOffset, corners[k].depth};
    };
    triangles.push_back(SetUpTriangle(moved(0), moved(1), moved(2), grid.fill_rule, primitive));
  }
}

}  // namespace frustum
