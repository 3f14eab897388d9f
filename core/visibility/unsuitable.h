#pragma once

#include <stdexcept>

#include "core/scene/scene.h"

namespace frustum {

// Thrown when a method cannot take a scene. The message continues a sentence about the method.
class UnsuitableScene : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A primitive's corners in the world, less `origin`. Throws if one is at or past infinity.
inline std::array<Vector3, 3> FiniteCorners(const Instance& instance, uint32_t number,
                                            Vector3 origin) {
  const std::array<Vector4, 3> corners =
      instance.mesh->CornersIn(instance.world_from_model, number);
  std::array<Vector3, 3> points;
  for (int k = 0; k < 3; ++k) {
    points[k] = DivideByW(corners[k]) - origin;
    if (!(corners[k].w > 0 && MaxComponent(Abs(points[k])) < 1e100)) {
      throw UnsuitableScene(
          "cannot take a scene that a projective transform stretches to infinity");
    }
  }
  return points;
}

}  // namespace frustum
