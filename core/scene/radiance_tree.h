// Blurs an environment without random samples, so that a small sun leaves no speckles. Light that
// comes from far off the lobe's axis is summed in large patches, as masses are in Barnes and Hut,
// "A Hierarchical O(N log N) Force-Calculation Algorithm" (1986).
#pragma once

#include <span>
#include <vector>

#include "core/scene/vertex.h"

namespace frustum {

class RadianceTree {
 public:
  // Takes the light at each GridPoint, row by row. Requires a side that is a power of two.
  RadianceTree(int side, std::span<const Vector3> radiance);

  // The mean of the light around a unit direction, weighted by the GGX lobe of a surface that faces
  // that way and is seen head-on.
  Vector3 Blurred(Vector3 axis, double roughness) const;

 private:
  struct Patch {
    Float3 direction;  // The mean of its unit directions, by solid angle.
    float solid_angle;
    Float3 power;   // Its light times its solid angle.
    Float3 source;  // The mean of its unit directions, by power.
  };
  struct Sum;

  void AddQuarters(size_t depth, int column, int row, Sum& sum) const;

  // Entry d has 2^d x 2^d patches, row by row.
  std::vector<std::vector<Patch>> patches_;
};

}  // namespace frustum
