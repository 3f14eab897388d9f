// How a student takes a vertex from clip space to the screen: the division by w, and the viewport.
#pragma once

#include <cmath>
#include <optional>

#include "core/clip/vertex.h"
#include "core/grade/simulate/shapes.h"
#include "core/pipeline/sample_grid.h"
#include "core/viewing/viewport.h"

namespace frustum::grade {

struct ScreenHabits {
  // The point that stays in place where the viewport is a pixel too narrow and too low. It is the
  // centre for a student whose samples are at whole coordinates.
  enum class ShrunkAbout { kNothing, kCenter, kBottomLeft, kTopLeft };

  // Vertices are kept in integers. Both numbers are in pixels.
  struct Truncation {
    bool y_down = false;   // Whether y counts from the top.
    double before = 0;     // Added to a coordinate before it is truncated.
    double sample_at = 0;  // Where in a pixel the student's whole coordinates are.

    bool operator==(const Truncation&) const = default;
  };

  bool divides_by_w = true;
  ShrunkAbout shrunk_about = ShrunkAbout::kNothing;
  std::optional<Truncation> truncation;

  bool operator==(const ScreenHabits&) const = default;
};

inline double Truncated(double coordinate, const ScreenHabits::Truncation& how) {
  // In pixels. A vertex that is meant to be at a whole coordinate may have been rounded below it.
  constexpr double kRounding = 1e-4;
  return std::trunc(coordinate + how.before + kRounding) + how.sample_at;
}

inline Corner ToScreen(const ClipVertex& vertex, const Viewport& viewport, int image_height,
                       const ScreenHabits& habits) {
  using enum ScreenHabits::ShrunkAbout;
  const double inverse_w = habits.divides_by_w ? 1 / vertex.position.w : 1;
  const Vector3 ndc = inverse_w * Xyz(vertex.position);
  double x = viewport.left + (1 + ndc.x) * viewport.width / 2;
  double up = viewport.bottom + (1 + ndc.y) * viewport.height / 2;
  if (habits.shrunk_about != kNothing) {
    // The fixed point, in NDC. Two units of NDC lose one pixel.
    Vector3 fixed;
    if (habits.shrunk_about != kCenter) fixed = {-1, habits.shrunk_about == kTopLeft ? 1.0 : -1.0};
    x -= (ndc.x - fixed.x) / 2;
    up -= (ndc.y - fixed.y) / 2;
  }
  if (const auto& how = habits.truncation) {
    x = Truncated(x, *how);
    up = how->y_down ? image_height - Truncated(image_height - up, *how) : Truncated(up, *how);
  }
  return {x, image_height - up, ndc.z, inverse_w, vertex.barycentrics};
}

// For an exercise that asks for RenderOptions::snap_to_pixels.
inline Corner SnappedToPixel(Corner corner, SamplePoint sample) {
  // In pixels: about what a pipeline in floats loses on the way to a screen of 1,000 pixels.
  constexpr double kFloatRounding = 5e-4;
  const auto is_near_border = [](double c) { return std::abs(c - std::round(c)) < kFloatRounding; };
  corner.may_snap_elsewhere = is_near_border(corner.x) || is_near_border(corner.y);
  const auto [x, y] = PlaceInPixel(sample);
  corner.x = ColumnOfVertex(corner.x) + x;
  corner.y = RowOfVertex(corner.y, FillRuleOf(sample)) + y;
  return corner;
}

}  // namespace frustum::grade
