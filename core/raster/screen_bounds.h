#pragma once

#include <optional>

#include "core/math/bounds.h"
#include "core/pipeline/sample_grid.h"

namespace frustum {

struct Instance;
struct View;

// Where geometry can appear, at the most.
struct ScreenBounds {
  PixelRect pixels;  // Inside the scissor.
  float nearest;     // No depth is greater.
};

// Bounds for any triangles inside a box, or for shapes that reach some pixels beyond points in it;
// empty if they can cover no sample.
std::optional<ScreenBounds> ProjectBox(const Box& box, const Matrix4& clip_from_model,
                                       const SampleGrid& grid, double reach_pixels = 0);

// The pixels of those bounds for a box in the world, with or without a lens. They may be none.
PixelRect PixelsAround(const View& view, const Box& world_box, double reach_pixels = 0);

// The same for an instance, and tighter than for a box around it in the world.
PixelRect PixelsAround(const View& view, const Instance& instance, double reach_pixels = 0);

}  // namespace frustum
