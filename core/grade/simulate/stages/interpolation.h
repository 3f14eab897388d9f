// How a student gets from a sample's barycentrics on the screen to those that blend the attributes.
#pragma once

#include <array>

#include "core/grade/simulate/shapes.h"
#include "core/pipeline/options.h"
#include "core/reference/shade.h"

namespace frustum::grade {

struct InterpolationHabits {
  // Over what colours and texture coordinates are linear on the screen, if perspective is ignored.
  enum class Affine { kNo, kOverTheTriangle, kOverTheClippedPiece };
  // At which point the barycentrics are mixed up, relative to perspective correction.
  enum class Permuted { kAfterCorrection, kBeforeCorrection, kBeforeDepthToo };

  Affine affine = Affine::kNo;
  bool affine_lighting = false;  // Positions and normals are interpolated as colours are.
  // Corner k gets the barycentric coordinate of corner permutation[k].
  std::array<int, 3> permutation = {0, 1, 2};
  Permuted permuted = Permuted::kAfterCorrection;
  // How far the point whose depth and attributes a sample gets is from the one that is tested for
  // coverage, in pixels, with y down.
  double x_offset = 0, y_offset = 0;
};

// Barycentrics in a primitive of the scene.
struct AttributeBarycentrics {
  Vector3 color;     // Blends colours and texture coordinates.
  Vector3 lighting;  // Blends positions and normals.
  Vector3 depth;     // Gives the position whose depth is shown.
};

inline Vector3 Permute(Vector3 barycentrics, const InterpolationHabits& habits) {
  const std::array all = {barycentrics.x, barycentrics.y, barycentrics.z};
  const auto [a, b, c] = habits.permutation;
  return {all[a], all[b], all[c]};
}

// The barycentrics that a student interpolates with, for a sample at (x, y) that has `at_sample`.
// They may be those of a point outside the face.
inline Vector3 InterpolatedPoint(const Face& face, double x, double y, Vector3 at_sample,
                                 const InterpolationHabits& habits) {
  if (habits.x_offset == 0 && habits.y_offset == 0) return at_sample;
  return face.BarycentricsAt(x + habits.x_offset, y + habits.y_offset);
}

inline double InterpolateDepth(const Face& face, Vector3 on_screen,
                               const InterpolationHabits& habits) {
  const bool permuted = habits.permuted == InterpolationHabits::Permuted::kBeforeDepthToo;
  return face.DepthAt(permuted ? Permute(on_screen, habits) : on_screen);
}

// `on_screen` are a point's barycentrics among `corners`, which were clipped from `source`.
inline AttributeBarycentrics InterpolateAttributes(const Source& source,
                                                   const std::array<Corner, 3>& corners,
                                                   Vector3 on_screen, Interpolation asked,
                                                   const InterpolationHabits& habits) {
  using enum InterpolationHabits::Affine;
  const bool permuted_last = habits.permuted == InterpolationHabits::Permuted::kAfterCorrection;
  const auto sum_to_one = [](Vector3 v) { return 1 / (v.x + v.y + v.z) * v; };
  const auto& [a, b, c] = corners;
  const std::array<Vector3, 3> in_primitive = {a.barycentrics, b.barycentrics, c.barycentrics};

  if (!permuted_last) on_screen = Permute(on_screen, habits);
  const Vector3 corrected = reference::Blend(
      in_primitive, sum_to_one(on_screen * Vector3{a.inverse_w, b.inverse_w, c.inverse_w}));
  Vector3 color = corrected;
  if (habits.affine == kOverTheClippedPiece) {
    color = reference::Blend(in_primitive, on_screen);
  } else if (habits.affine == kOverTheTriangle || IsAffine(asked)) {
    // Multiplying by w undoes the correction, over the whole primitive.
    color = sum_to_one(corrected * ToVector(source.w));
  }
  const Vector3 lighting =
      habits.affine_lighting || asked == Interpolation::kFullyAffine ? color : corrected;
  const Vector3 depth = habits.affine_lighting ? color : corrected;
  if (permuted_last) color = Permute(color, habits);
  return {asked == Interpolation::kFlat ? Vector3{1, 0, 0} : color,
          permuted_last ? Permute(lighting, habits) : lighting, depth};
}

}  // namespace frustum::grade
