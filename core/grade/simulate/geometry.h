// The shapes that a student's pipeline puts on the screen: exact, and not yet sampled.
#pragma once

#include <vector>

#include "core/grade/simulate/matrices.h"
#include "core/grade/simulate/shape_grid.h"

namespace frustum::grade {

struct Corner {
  double x, y;   // In pixels from the image's top-left corner.
  double depth;  // NDC z.
  double per_w;
  Vector3 barycentrics;  // In its primitive.
};

// The primitive that a shape is part of.
struct Source {
  uint32_t instance, number;
  bool front;
  std::array<float, 3> w;  // Of the primitive's corners.
};

struct Face {
  // Barycentric coordinates, which are all positive inside.
  Vector3 SharesAt(double x, double y) const {
    const auto& [a, b, c] = corners;
    const double second = ((x - a.x) * (c.y - a.y) - (y - a.y) * (c.x - a.x)) * per_area;
    const double third = ((y - a.y) * (b.x - a.x) - (x - a.x) * (b.y - a.y)) * per_area;
    return {1 - second - third, second, third};
  }

  double DepthAt(Vector3 shares) const {
    const auto& [a, b, c] = corners;
    return a.depth + shares.y * (b.depth - a.depth) + shares.z * (c.depth - a.depth);
  }

  // How much the depth can change in a step of one pixel each way.
  double Slope() const;

  // In pixels, to the nearest of the three edges' lines, and negative outside.
  double DistanceInside(Vector3 shares) const;

  std::array<Corner, 3> corners;
  double per_area;
  Source source;
};

struct Line {
  Corner from, to;
  double width;
  bool dotted;  // It has one pixel in each column, though it is steep.
  Source source;
};

struct PlacedModel {
  Matrix4 world_from_model;
  Matrix4 normal_matrix;  // The inverse transpose, with its true length.
};

class Geometry {
 public:
  // Shapes can be looked up from within `line_reach` pixels of a line, and a pixel of a face.
  Geometry(const Exercise& exercise, const GeometryHabits& how, double line_reach);

  size_t ResidentBytes() const {
    return 2 * (faces.size() * sizeof(Face) + lines.size() * sizeof(Line));
  }

  const GeometryHabits habits;
  std::vector<PlacedModel> models;  // One for each instance.
  Vector3 eye;                      // As the view matrix has it.
  PixelRect scissor;
  // In drawing order. In a hidden-line drawing the faces only hide.
  std::vector<Face> faces;
  std::vector<Line> lines;
  ShapeGrid face_grid, line_grid;
  Box bounds;  // Of what may show.
  bool any_clipped = false;
};

}  // namespace frustum::grade
