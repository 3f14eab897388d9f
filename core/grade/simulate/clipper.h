#pragma once

#include <optional>
#include <vector>

#include "core/clip/vertex.h"
#include "core/grade/simulate/habits.h"

namespace frustum::grade {

// Clips as a student with some habits does.
class StudentClipper {
 public:
  explicit StudentClipper(const ShapeHabits& habits) : habits_(habits) {}

  // Takes the corners of a triangle, or the ends of a line. Leaves none if nothing is left.
  void Clip(std::vector<ClipVertex>& polygon) const;

 private:
  double DistanceInside(Outcode plane, Vector4 position) const;
  void ClipToPlane(Outcode plane, std::vector<ClipVertex>& polygon) const;

  const ShapeHabits& habits_;
};

}  // namespace frustum::grade
