// The choices at which a student's pipeline can leave the right one. The defaults are right.
#pragma once

#include <array>
#include <cstdint>

namespace frustum::grade {

struct ModelHabits {
  enum class Transposed { kNothing, kProduct, kEachNode, kEachStep };

  double angle_factor = 1;
  bool steps_reversed = false, parents_first = false;
  Transposed transposed = Transposed::kNothing;

  bool operator==(const ModelHabits&) const = default;
};

struct ViewHabits {
  enum class Up { kCrossProduct, kUnit, kAsGiven };
  enum class Translation { kRotated, kRotatedTheRightWay, kUnrotated };

  bool unit_w = true, unit_u = true;
  Up up = Up::kCrossProduct;
  double u_sign = 1, v_sign = 1, eye_sign = 1;
  bool transposed = false;
  Translation translation = Translation::kRotated;

  bool operator==(const ViewHabits&) const = default;
};

struct ProjectionHabits {
  // Where an edit of the matrix is made: in OpenGL's statement of it, or in the convention's.
  enum class In { kNeither, kOpenGl, kConvention };

  double angle_factor = 1;
  bool tangent = true, other_angle = false;
  bool aspect_inverted = false, aspect_ignored = false, aspect_truncated = false;
  double offset_sign = 1;
  bool offset_unscaled = false;
  double unscaled_z_sign = 0;  // If not 0, the z offset is unscaled too, with this sign.
  double xy_sign = 1, z_offset_sign = 1;
  double z_scale = 1, z_shift = 0;  // NDC z becomes z_scale z + z_shift.
  double last_entry = 0;            // Added to it.
  In last_entry_in = In::kOpenGl;
  In transposed = In::kNeither;

  bool operator==(const ProjectionHabits&) const = default;
};

// From clip space to the shapes on the screen.
struct ShapeHabits {
  enum class Near { kClipped, kAtTheEye, kNotClipped };
  enum class Divide { kYes, kNo, kNotEvenForClipping };
  enum class Cut { kBlended, kFromInside, kFromOutside, kFromFirst };
  enum class Lines {
    kAll,
    kOthersSkipped,
    kSlopeClamped,
    kRiseClamped,
    kSteepSkipped,
    kSteepDotted
  };

  Near near = Near::kClipped;
  Divide divide = Divide::kYes;
  uint32_t dropped_at = 0;  // An outcode: a triangle that crosses one of these planes is dropped.
  Cut cut = Cut::kBlended;
  bool clips_to_sides = false, cut_before_vertex = false;
  bool mirrored_before_culling = false;
  bool counter_clockwise = true, clockwise = true, cull_reversed = false;
  Lines lines = Lines::kAll;
  bool line_ends_sorted = false, lines_y_down = false;

  bool operator==(const ShapeHabits&) const = default;
};

// All that decides which shapes are where.
struct GeometryHabits {
  ModelHabits model;
  ViewHabits view;
  ProjectionHabits projection;
  ShapeHabits shapes;

  bool operator==(const GeometryHabits&) const = default;
};

struct SampleHabits {
  enum class Winner { kNearest, kFarthest, kLast };
  // The side of a bounding box that loses its last pixels.
  enum class Short { kNeither, kLow, kHigh };

  bool upside_down = false;
  int rows_down = 0;
  double x_offset = 0, y_offset = 0;  // Of the sample from where it belongs, with y down.
  bool edges_exclusive = false, samples_share_depth = false;
  Short short_x = Short::kNeither, short_y = Short::kNeither;
  Winner winner = Winner::kNearest;
  double least_depth = -1e300, greatest_depth = 1e300;  // In NDC.
};

struct ColorHabits {
  enum class Affine { kNo, kOverTheTriangle, kOverTheClippedPiece };
  enum class Permuted { kAttributes, kBeforeCorrection, kDepthToo };
  enum class Normals { kUnit, kUnitAtVertices, kNeverUnit };
  enum class Curve { kAsAsked, kNone, kSrgb, kPower, kInverseSrgb, kInversePower };

  Affine affine = Affine::kNo;
  bool affine_lighting = false;
  std::array<int, 3> permutation = {0, 1, 2};
  Permuted permuted = Permuted::kAttributes;
  bool normals_as_points = false;
  Normals normals = Normals::kUnit;
  // Before they are interpolated, and made unit again. Either way is right.
  bool unit_normals_first = false;
  bool v_flipped = false, red_blue_swapped = false;
  Curve curve = Curve::kAsAsked;
};

struct Habits : GeometryHabits {
  SampleHabits samples;
  ColorHabits color;
};

}  // namespace frustum::grade
