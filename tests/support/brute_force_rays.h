// Tests a ray against every triangle, in doubles: the oracle for rays that Embree has no camera
// for.
#pragma once

#include <algorithm>
#include <vector>

#include "core/scene/scene.h"
#include "core/viewing/sight.h"

namespace frustum::test {

struct Crossing {
  double t;
  PrimitiveId primitive;
  Vector3 barycentrics;
};

// Requires affine model matrices.
class BruteForceRays {
 public:
  explicit BruteForceRays(const Scene& scene) {
    for (const Instance& instance : scene.instances()) {
      for (uint32_t i = 0; i < instance.mesh->primitives().size(); ++i) {
        const auto [a, b, c] = instance.mesh->CornersIn(instance.world_from_model, i);
        triangles_.push_back({Xyz(a), Xyz(b), Xyz(c)});
      }
    }
  }

  // The nearest first.
  std::vector<Crossing> Along(const Ray& ray, double near, double far) const {
    std::vector<Crossing> crossings;
    for (PrimitiveId i = 0; i < triangles_.size(); ++i) {
      const auto& [a, b, c] = triangles_[i];
      const Vector3 normal = Cross(b - a, c - a);
      const double t = Dot(normal, a - ray.origin) / Dot(normal, ray.direction);
      if (!(near <= t && t <= far)) continue;
      const Vector3 p = ray.origin + t * ray.direction;
      const Vector3 shares =
          Vector3{Dot(normal, Cross(b - p, c - p)), Dot(normal, Cross(c - p, a - p)),
                  Dot(normal, Cross(a - p, b - p))} /
          Dot(normal, normal);
      if (MaxComponent(-shares) <= 0) crossings.push_back({t, i, shares});
    }
    std::ranges::stable_sort(crossings, {}, &Crossing::t);
    return crossings;
  }

 private:
  std::vector<std::array<Vector3, 3>> triangles_;
};

}  // namespace frustum::test
