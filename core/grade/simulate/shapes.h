// Triangles and lines on the screen, after clipping and before sampling.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "core/math/vector.h"

namespace frustum::grade {

// In pixels: beyond any image, yet within the range of an int. Mistaken matrices can put a vertex
// anywhere, so coordinates are limited to this before they are converted.
inline constexpr double kFarOffScreen = 1e6;

// A vertex on the screen.
struct Corner {
  double x, y;   // In pixels from the top-left corner, with y down.
  double depth;  // NDC z.
  double inverse_w;
  Vector3 barycentrics;  // In the primitive that the shape was clipped from.
  // It was snapped to a pixel from so near a border that rounding may choose the next one.
  bool may_snap_elsewhere = false;
};

// The primitive of the scene that a shape was clipped from.
struct Source {
  uint32_t instance;
  uint32_t number;         // Within the instance's mesh.
  bool front;              // Whether its front is the side that is seen.
  std::array<float, 3> w;  // Clip w at its corners.
};

// A triangle: a whole primitive, or one of the fan that clipping has made of it.
struct Face {
  // The screen-space barycentrics of a point. None is negative inside the face.
  Vector3 BarycentricsAt(double x, double y) const {
    const auto& [a, b, c] = corners;
    const double beta = ((x - a.x) * (c.y - a.y) - (y - a.y) * (c.x - a.x)) * inverse_double_area;
    const double gamma = ((y - a.y) * (b.x - a.x) - (x - a.x) * (b.y - a.y)) * inverse_double_area;
    return {1 - beta - gamma, beta, gamma};
  }

  double DepthAt(Vector3 barycentrics) const {
    const auto& [a, b, c] = corners;
    return a.depth + barycentrics.y * (b.depth - a.depth) + barycentrics.z * (c.depth - a.depth);
  }

  // |dz/dx| + |dz/dy|: the most that depth changes between neighbouring pixels.
  double DepthSlope() const {
    const Corner& a = corners[0];
    return std::abs(DepthAt(BarycentricsAt(a.x + 1, a.y)) - a.depth) +
           std::abs(DepthAt(BarycentricsAt(a.x, a.y + 1)) - a.depth);
  }

  // The distance in pixels from a point to the nearest of the edges' lines. It is negative outside.
  double DistanceInside(Vector3 barycentrics) const {
    const auto height_over = [&](const Corner& from, const Corner& to) {
      return 1 / (std::abs(inverse_double_area) * Length({to.x - from.x, to.y - from.y}));
    };
    const auto& [a, b, c] = corners;
    return std::min({barycentrics.x * height_over(b, c), barycentrics.y * height_over(c, a),
                     barycentrics.z * height_over(a, b)});
  }

  std::array<Corner, 3> corners;
  double inverse_double_area;  // Signed: negative if the face appears counter-clockwise.
  Source source;
  // Snapping to pixels has turned it over, and a right renderer may cull before or after that.
  bool may_be_culled = false;
};

// A line, an edge of a wireframe or, with both ends the same, a point.
struct Line {
  Corner from, to;
  double width;  // In pixels.
  bool dotted;   // It is steep, yet drawn with one pixel in each column.
  Source source;
};

}  // namespace frustum::grade
