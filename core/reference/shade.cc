#include "core/reference/shade.h"

#include <algorithm>
#include <cmath>

#include "core/math/gamma.h"

namespace frustum::reference {

CornerValues::CornerValues(const Instance& instance, uint32_t number, Shading shading) {
  const Mesh& mesh = *instance.mesh;
  for (int k = 0; k < 3; ++k) {
    const uint32_t index = mesh.primitives()[number][k];
    const Vertex& vertex = mesh.vertices()[index];
    positions[k] = ToVector(vertex.position);
    normals[k] = ToVector(vertex.normal);
    colors[k] = mesh.colors().empty() ? Vector3{1, 1, 1} : ToVector(mesh.colors()[index].rgb);
    if (instance.material.srgb_vertex_colors) colors[k] = EachChannel(LinearFromSrgb, colors[k]);
    uvs[k] = {vertex.uv[0], vertex.uv[1], 0};
  }
  if (shading == Shading::kFlat)
    normals.fill(Unit(AreaVector(positions[0], positions[1], positions[2])));
}

Illumination Illuminate(Vector3 ambient, std::span<const Light> lights, const Material& material,
                        Vector3 eye, Vector3 point, Vector3 normal) {
  Illumination sum = {.diffuse = ambient};
  for (const Light& light : lights) {
    const Vector3 l = light.source.w == 0 ? Xyz(light.source) : Unit(Xyz(light.source) - point);
    if (Dot(normal, l) <= 0) continue;
    sum.diffuse = sum.diffuse + Dot(normal, l) * light.color;
    if (material.specular == Vector3{}) continue;
    const Vector3 h = Unit(l + Unit(eye - point));
    sum.specular = sum.specular + PowerOfFraction(Dot(normal, h), material.shininess) *
                                      (material.specular * light.color);
  }
  return sum;
}

PrimitiveShader::PrimitiveShader(const View& view, const Instance& instance, uint32_t number,
                                 bool front)
    : view_(view),
      instance_(instance),
      shading_(instance.ShadingUnder(view.options.shading)),
      front_(front),
      corners_(instance, number, shading_) {}

// A normal is not carried like a point, but like the tangent plane that it stands on.
Vector3 PrimitiveShader::Normal(Vector3 barycentrics) const {
  const Vector3 n = Blend(corners_.normals, barycentrics);
  const Vector4 plane = {n.x, n.y, n.z, -Dot(n, Blend(corners_.positions, barycentrics))};
  const Vector3 outward = Unit(Xyz(instance_.world_plane_from_model_plane * plane));
  return front_ ? outward : -outward;
}

Vector3 PrimitiveShader::Color(const Barycentrics& barycentrics) const {
  const bool affine = view_.options.interpolation == Interpolation::kAffine;
  return ShadePoint(corners_, instance_.material, shading_,
                    affine ? barycentrics.affine : barycentrics.perspective,
                    barycentrics.perspective, [&](Vector3 at) {
                      const Vector3 point = DivideByW(instance_.world_from_model *
                                                      Point(Blend(corners_.positions, at)));
                      return Illuminate(view_.scene.ambient, view_.lights, instance_.material,
                                        view_.eye, point, Normal(at));
                    });
}

}  // namespace frustum::reference
