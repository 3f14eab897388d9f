// Lines, points and the edges of triangles, which are all drawn as parallelograms.
//
// A line no wider than a pixel covers one sample in each column, or in each row if it is steep, as
// Bresenham's does. A wider one is a rectangle. Both reach half their width past each end, so lines
// that meet leave no gap. A point is an upright square.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/clip/vertex.h"
#include "core/pipeline/edge_function.h"
#include "core/pipeline/frame_stats.h"
#include "core/pipeline/placement.h"

namespace frustum {

class Stroke {
 public:
  // Requires ends inside the guard band, and a width of at most kMaxStrokeWidth pixels.
  Stroke(const std::array<ClipVertex, 2>& ends, double width, const SampleGrid& grid,
         PrimitiveId id);

  // How far along the line on the screen the sample of pixel (x, y) is, from 0 to 1.
  double Along(int x, int y) const {
    const double t =
        (x * kSubpixelsPerPixel - from_.x) * per_x_ + (y * kSubpixelsPerPixel - from_.y) * per_y_;
    return std::clamp(t, 0.0, 1.0);
  }

  // The depth of the point that is so far Along the line.
  float DepthAt(double along) const {
    return static_cast<float>(from_.depth + along * depth_change_);
  }

  // The perspective-correct barycentrics of that point in the stroke's primitive.
  Vector3 BarycentricsAt(double along) const {
    const double t = along / (along + (1 - along) * w_ratio_);
    return from_barycentrics_ + t * (to_barycentrics_ - from_barycentrics_);
  }

  std::array<EdgeFunction, 4> edges;
  PixelRect bounds;
  PrimitiveId primitive;

 private:
  ScreenVertex from_;
  double depth_change_, per_x_ = 0, per_y_ = 0, w_ratio_;
  Vector3 from_barycentrics_, to_barycentrics_;
};

// Whether an instance is drawn as strokes, and not as faces.
inline bool IsStroked(const Instance& instance, const RenderOptions& options) {
  return !instance.HasFaces() || options.polygon_mode != PolygonMode::kFill;
}

// Clips one primitive of an instance, whose corners are at `clip`, and appends its strokes. The
// edges of a triangle are culled with it, and clipping adds none.
SetUpCounts AppendStrokes(const std::array<Vector4, 3>& clip, const Placement& placement,
                          uint32_t number, const SampleGrid& grid, const RenderOptions& options,
                          std::vector<Stroke>& strokes);

}  // namespace frustum
