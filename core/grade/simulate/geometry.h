// The shapes that a student's pipeline puts on the screen: exact, and not yet sampled.
#pragma once

#include <vector>

#include "core/grade/simulate/habits.h"
#include "core/grade/simulate/shape_grid.h"
#include "core/grade/simulate/shapes.h"

namespace frustum::grade {

struct Geometry {
  // The grids will find a face from within a pixel of it, and a line from within `line_reach`
  // pixels plus its width. Requires a recipe for each node of the scene.
  Geometry(const Exercise& exercise, const GeometryHabits& how, double line_reach);

  const GeometryHabits habits;
  std::vector<PlacedModel> models;  // One for each instance.
  PlacedCamera camera;
  PixelRect scissor;  // The part of the viewport that is in the image.
  // In drawing order. In a hidden-line drawing the faces only hide.
  std::vector<Face> faces;
  std::vector<Line> lines;
  ShapeGrid face_grid, line_grid;
  Box bounds;           // In pixels, around the shapes' parts within the scissor.
  Outcode crossed = 0;  // The planes of the view volume that some vertex is outside of.
};

}  // namespace frustum::grade
