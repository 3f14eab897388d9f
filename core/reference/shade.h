#pragma once

#include <array>

#include "core/raster/view.h"

namespace frustum::reference {

// How much of each corner of a triangle is in one of its points.
struct Weights {
  Vector3 perspective;  // Measured on the surface.
  Vector3 affine;       // Measured on the screen.
};

// Colours the points of one side of one primitive.
class PrimitiveShader {
 public:
  PrimitiveShader(const View& view, const Instance& instance, uint32_t number, bool front);

  Vector3 Color(const Weights& weights) const;

  // A unit vector in world space, out of the side that is seen.
  Vector3 Normal(const Weights& weights) const;

 private:
  // A lit colour is albedo x diffuse + specular.
  struct Illumination {
    Vector3 diffuse, specular;
  };

  Vector3 NormalAt(Vector3 weights) const;
  Illumination Illuminate(Vector3 weights) const;

  const View& view_;
  const Instance& instance_;
  const Shading shading_;
  const bool front_;
  // At the corners, in model space. Texture coordinates are (u, v, 0).
  std::array<Vector3, 3> positions_, normals_, colors_, uvs_;
};

}  // namespace frustum::reference
