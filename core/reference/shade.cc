#include "core/reference/shade.h"

#include <algorithm>
#include <cmath>

namespace frustum::reference {
namespace {

constexpr std::array<Vector3, 3> kCorners = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
constexpr Vector3 kCentroid = {1.0 / 3, 1.0 / 3, 1.0 / 3};

Vector3 Blend(const std::array<Vector3, 3>& values, Vector3 weights) {
  return values[0] + weights.y * (values[1] - values[0]) + weights.z * (values[2] - values[0]);
}

Vector3 Mix(Vector3 a, Vector3 b, double t) { return a + t * (b - a); }

// Texel (i, j) has its centre at ((i + 0.5) / width, (j + 0.5) / height).
Vector3 SampleBilinear(const Texture& texture, double u, double v) {
  const double x = (u - std::floor(u)) * texture.width() - 0.5;
  const double y = (v - std::floor(v)) * texture.height() - 0.5;
  const int left = static_cast<int>(std::floor(x));
  const int below = static_cast<int>(std::floor(y));
  const auto texel = [&](int i, int j) {
    const uint32_t rgba = *texture.Texel((i + texture.width()) % texture.width(),
                                         (j + texture.height()) % texture.height());
    return Vector3{(rgba & 0xFF) / 255.0, (rgba >> 8 & 0xFF) / 255.0, (rgba >> 16 & 0xFF) / 255.0};
  };
  return Mix(Mix(texel(left, below), texel(left + 1, below), x - left),
             Mix(texel(left, below + 1), texel(left + 1, below + 1), x - left), y - below);
}

}  // namespace

PrimitiveShader::PrimitiveShader(const View& view, const Instance& instance, uint32_t number,
                                 bool front)
    : view_(view),
      instance_(instance),
      shading_(instance.ShadingUnder(view.options.shading)),
      front_(front) {
  const Mesh& mesh = *instance.mesh;
  for (int k = 0; k < 3; ++k) {
    const uint32_t index = mesh.primitives()[number][k];
    const Vertex& vertex = mesh.vertices()[index];
    positions_[k] = ToVector(vertex.position);
    normals_[k] = ToVector(vertex.normal);
    colors_[k] = mesh.colors().empty() ? Vector3{1, 1, 1} : ToVector(mesh.colors()[index].rgb);
    uvs_[k] = {vertex.uv[0], vertex.uv[1], 0};
  }
  if (shading_ == Shading::kFlat) {
    normals_.fill(AreaVector(positions_[0], positions_[1], positions_[2]));
  }
}

Vector3 PrimitiveShader::Normal(const Weights& weights) const {
  return NormalAt(weights.perspective);
}

// A normal is not carried like a point, but like the tangent plane that it stands on.
Vector3 PrimitiveShader::NormalAt(Vector3 weights) const {
  const Vector3 n = Blend(normals_, weights);
  const Vector4 plane = {n.x, n.y, n.z, -Dot(n, Blend(positions_, weights))};
  const Vector3 outward = Unit(Xyz(instance_.world_plane_from_model_plane * plane));
  return front_ ? outward : -outward;
}

// Blinn-Phong.
PrimitiveShader::Illumination PrimitiveShader::Illuminate(Vector3 weights) const {
  const Material& material = instance_.material;
  const Vector3 p = DivideByW(instance_.world_from_model * Point(Blend(positions_, weights)));
  const Vector3 n = NormalAt(weights);
  const Vector3 v = Unit(view_.eye - p);
  Illumination sum = {.diffuse = view_.scene.ambient};
  for (const Light& light : view_.scene.lights) {
    const Vector3 l = Unit(Xyz(light.source) - light.source.w * p);
    if (Dot(n, l) <= 0) continue;
    const Vector3 h = Unit(l + v);
    const double highlight = std::pow(std::max(Dot(n, h), 0.0), material.shininess);
    sum.diffuse = sum.diffuse + Dot(n, l) * light.color;
    sum.specular = sum.specular + highlight * (material.specular * light.color);
  }
  return sum;
}

Vector3 PrimitiveShader::Color(const Weights& weights) const {
  const Material& material = instance_.material;
  const Vector3 at =
      view_.options.interpolation == Interpolation::kAffine ? weights.affine : weights.perspective;
  const Vector3 uv = Blend(uvs_, at);
  const Vector3 paint = material.texture
                            ? material.color * SampleBilinear(*material.texture, uv.x, uv.y)
                            : material.color;

  if (shading_ == Shading::kUnlit) return paint * Blend(colors_, at);
  if (shading_ == Shading::kGouraud) {
    std::array<Vector3, 3> lit;
    for (int k = 0; k < 3; ++k) {
      const Illumination light = Illuminate(kCorners[k]);
      lit[k] = paint * colors_[k] * light.diffuse + light.specular;
    }
    return Blend(lit, at);
  }
  const Illumination light =
      Illuminate(shading_ == Shading::kFlat ? kCentroid : weights.perspective);
  return paint * Blend(colors_, at) * light.diffuse + light.specular;
}

}  // namespace frustum::reference
