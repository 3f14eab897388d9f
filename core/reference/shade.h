#pragma once

#include <algorithm>
#include <array>

#include "core/math/gamma.h"
#include "core/pipeline/view.h"
#include "core/scene/texture_lookup.h"

namespace frustum::reference {

inline Vector3 Blend(const std::array<Vector3, 3>& values, Vector3 barycentrics) {
  return values[0] + barycentrics.y * (values[1] - values[0]) +
         barycentrics.z * (values[2] - values[0]);
}

// A primitive's attributes at its corners, in model space. Texture coordinates are (u, v, 0), and
// those of the material's colour map.
struct CornerValues {
  CornerValues(const Instance& instance, uint32_t number, Shading shading);

  std::array<Vector3, 3> positions, normals, colors, uvs;
};

// All that lights a point of the world, but for its own material.
struct Lighting {
  Vector3 ambient;
  std::span<const Light> lights;
  Vector4 viewer;  // A point, or a unit direction.
  const LightingOptions& options;
};

// A lit colour is albedo x diffuse + added.
struct Illumination {
  Vector3 diffuse;
  Vector3 added;  // Highlights, and the ambient light of a material that has its own share of it.
};

// The cosine that a highlight is a power of, from the vectors to the light and to the viewer.
inline double HighlightCosine(Highlight kind, Vector3 n, Vector3 l, Vector3 v) {
  return kind == Highlight::kBlinn ? Dot(n, Unit(l + v)) : Dot(2 * Dot(n, l) * n - l, v);
}

// Sums the lights at a point of the world. `cosine_of(n, l, v)` gives a HighlightCosine from the
// whole ways to the light and to the viewer.
template <class CosineOf>
Illumination Illuminate(const Lighting& lighting, const Material& material, Vector3 point,
                        Vector3 normal, const CosineOf& cosine_of) {
  Illumination sum = material.ambient ? Illumination{.added = *material.ambient * lighting.ambient}
                                      : Illumination{.diffuse = lighting.ambient};
  const auto way_to = [&](Vector4 place) { return place.w == 0 ? Xyz(place) : Xyz(place) - point; };
  for (const Light& light : lighting.lights) {
    const Vector3 to_light = way_to(light.source);
    const Vector3 color = light.StrengthAt(to_light) * light.color;
    const double n_dot_l = Dot(normal, Unit(to_light));
    if (n_dot_l > 0) sum.diffuse = sum.diffuse + n_dot_l * color;
    if (material.specular == Vector3{} || !(n_dot_l > 0 || lighting.options.highlights_in_shade))
      continue;
    const double cosine = cosine_of(normal, to_light, way_to(lighting.viewer));
    sum.added =
        sum.added + PowerOfFraction(cosine, material.shininess) * (material.specular * color);
  }
  return sum;
}

// The same, with the highlight that the options ask for.
Illumination Illuminate(const Lighting& lighting, const Material& material, Vector3 point,
                        Vector3 normal);

// The colour of a point, under a shading that does not ShowsGeometry. Colours and texture
// coordinates are interpolated with the barycentrics `for_colors`, and positions and normals with
// `for_lighting`. `light_at(barycentrics)` gives the Illumination of a point.
template <class LightAt>
Vector3 ShadePoint(const CornerValues& corners, const Material& material, Shading shading,
                   const LightingOptions& options, Vector3 for_colors, Vector3 for_lighting,
                   const LightAt& light_at) {
  const Vector3 uv = Blend(corners.uvs, for_colors);
  const Vector3 texel = material.Has(Map::kColor)
                            ? Xyz(LookUpTexture(material.maps[Map::kColor], uv.x, uv.y))
                            : Vector3{1, 1, 1};
  const auto lit = [&](Vector3 color, const Illumination& light) {
    return material.color * texel * color * light.diffuse + light.added;
  };
  const auto lit_corner = [&](int k, Vector3 at) {
    const Illumination light = light_at(at);
    if (!options.clamp_at_vertices) return lit(corners.colors[k], light);
    const Vector3 color = material.color * corners.colors[k] * light.diffuse + light.added;
    return texel * EachChannel([](double c) { return std::clamp(c, 0.0, 1.0); }, color);
  };
  switch (shading) {
    case Shading::kUnlit:
      return material.color * texel * Blend(corners.colors, for_colors);
    case Shading::kFlat:
      return lit(Blend(corners.colors, for_colors), light_at(Vector3{1, 1, 1} / 3));
    case Shading::kGouraud:
      return Blend({lit_corner(0, {1, 0, 0}), lit_corner(1, {0, 1, 0}), lit_corner(2, {0, 0, 1})},
                   for_colors);
    default:
      return lit(Blend(corners.colors, for_colors), light_at(for_lighting));
  }
}

// The colour that shows a normal of the world, under a shading that ShowsNormals.
inline Vector3 NormalAsColor(Vector3 normal, Shading shading, const Matrix4& eye_from_world) {
  if (shading == Shading::kEyeNormals)
    normal = Length(normal) * Unit(Xyz(PlaneTransform(eye_from_world) * Direction(normal)));
  return 0.5 * (normal + Vector3{1, 1, 1});
}

// A point of a primitive, as the weights of its corners. Each set sums to 1.
struct Barycentrics {
  Vector3 ForColors(Interpolation interpolation) const {
    if (interpolation == Interpolation::kFlat) return {1, 0, 0};
    return IsAffine(interpolation) ? affine : perspective;
  }
  Vector3 ForLighting(Interpolation interpolation) const {
    return interpolation == Interpolation::kFullyAffine ? affine : perspective;
  }

  Vector3 perspective;  // Measured on the surface.
  Vector3 affine;       // Measured on the screen.
};

// Colours the points of one side of one primitive.
class PrimitiveShader {
 public:
  PrimitiveShader(const View& view, const Instance& instance, uint32_t number, bool front);

  // Not clamped. Only a physically based material is tone-mapped.
  Vector3 Color(const Barycentrics& barycentrics, ToneMapping mapping) const;

  // A unit vector in world space, out of the side that is lit.
  Vector3 Normal(const Barycentrics& barycentrics) const {
    return NormalAt(barycentrics.ForLighting(interpolation_));
  }

 private:
  Vector3 PhysicalColor(const Barycentrics& barycentrics, const ToneOptions& tone) const;
  Vector4 PointAt(Vector3 barycentrics) const;
  Vector3 NormalAt(Vector3 barycentrics) const;

  const View& view_;
  const Instance& instance_;
  const uint32_t number_;
  const Shading shading_;
  const Interpolation interpolation_;
  const bool flips_normals_;
  const CornerValues corners_;
};

}  // namespace frustum::reference
