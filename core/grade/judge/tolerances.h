#pragma once

#include <cstddef>

namespace frustum::grade {

// Whether a picture's edges may blend the surfaces that meet there.
enum class AntiAliasing { kAllowed, kForbidden, kRequired };

// How far a right submission may be from the exact answer. The defaults are promised by Tolerances
// in proto/frustum/v1/comparison.proto.
struct Tolerances {
  // Colours that are more levels apart than this differ clearly, as across an edge. The factor was
  // found by trial.
  double ClearLevels() const { return 4 * color_levels; }

  double color_levels = 4;   // In any channel, out of 255.
  double edge_pixels = 0.1;  // A pixel may show any surface that comes this near to its sample.
  double line_pixels = 2;    // How far a line's pixel may be from the true line.
  double depth = 1e-6;       // Of two faces this near in NDC z, either may show.
  size_t wrong_pixels = 0;   // A picture passes with so many.
  double wrong_share = 0;    // Or with this share of all its pixels, unless it is blank.
  AntiAliasing anti_aliasing = AntiAliasing::kAllowed;

  // A number may be off by absolute + relative x its size.
  double absolute = 1e-3;
  double relative = 1e-4;
  bool exact_projection = false;  // Otherwise projections and clip space may be off by a factor.
};

}  // namespace frustum::grade
