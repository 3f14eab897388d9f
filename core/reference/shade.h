#pragma once

#include <array>

#include "core/pipeline/view.h"
#include "core/scene/texture_lookup.h"

namespace frustum::reference {

inline Vector3 Blend(const std::array<Vector3, 3>& values, Vector3 barycentrics) {
  return values[0] + barycentrics.y * (values[1] - values[0]) +
         barycentrics.z * (values[2] - values[0]);
}

// A primitive's attributes at its corners, in model space. Texture coordinates are (u, v, 0).
struct CornerValues {
  CornerValues(const Instance& instance, uint32_t number, Shading shading);

  std::array<Vector3, 3> positions, normals, colors, uvs;
};

// A lit colour is albedo x diffuse + specular.
struct Illumination {
  Vector3 diffuse, specular;
};

// Blinn-Phong, at a point of the world.
Illumination Illuminate(Vector3 ambient, std::span<const Light> lights, const Material& material,
                        Vector3 eye, Vector3 point, Vector3 normal);

// The colour of a point. Colours and texture coordinates are interpolated with the barycentrics
// `for_colors`, and positions and normals with `for_lighting`. `light_at(barycentrics)` gives the
// Illumination of a point.
template <class LightAt>
Vector3 ShadePoint(const CornerValues& corners, const Material& material, Shading shading,
                   Vector3 for_colors, Vector3 for_lighting, const LightAt& light_at) {
  const Vector3 uv = Blend(corners.uvs, for_colors);
  const Vector3 base =
      material.Has(Map::kColor)
          ? material.color * Xyz(LookUpTexture(material.maps[Map::kColor], uv.x, uv.y))
          : material.color;
  const auto lit = [&](Vector3 color, const Illumination& light) {
    return base * color * light.diffuse + light.specular;
  };
  switch (shading) {
    case Shading::kUnlit:
      return base * Blend(corners.colors, for_colors);
    case Shading::kFlat:
      return lit(Blend(corners.colors, for_colors), light_at(Vector3{1, 1, 1} / 3));
    case Shading::kGouraud:
      return Blend({lit(corners.colors[0], light_at(Vector3{1, 0, 0})),
                    lit(corners.colors[1], light_at(Vector3{0, 1, 0})),
                    lit(corners.colors[2], light_at(Vector3{0, 0, 1}))},
                   for_colors);
    default:
      return lit(Blend(corners.colors, for_colors), light_at(for_lighting));
  }
}

// A point of a primitive, as the weights of its corners. Each set sums to 1.
struct Barycentrics {
  Vector3 perspective;  // Measured on the surface.
  Vector3 affine;       // Measured on the screen.
};

// Colours the points of one side of one primitive.
class PrimitiveShader {
 public:
  PrimitiveShader(const View& view, const Instance& instance, uint32_t number, bool front);

  Vector3 Color(const Barycentrics& barycentrics) const;

  // A unit vector in world space, out of the side that is seen.
  Vector3 Normal(Vector3 barycentrics) const;

 private:
  const View& view_;
  const Instance& instance_;
  const Shading shading_;
  const bool front_;
  const CornerValues corners_;
};

}  // namespace frustum::reference
