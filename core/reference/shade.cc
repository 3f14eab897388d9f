#include "core/reference/shade.h"

#include "core/reference/physical_inputs.h"

namespace frustum::reference {

CornerValues::CornerValues(const Instance& instance, uint32_t number, Shading shading) {
  const Mesh& mesh = *instance.mesh;
  const UvMapping& mapping = instance.material.maps[Map::kColor].mapping;
  for (int k = 0; k < 3; ++k) {
    const uint32_t index = mesh.primitives()[number][k];
    const Vertex& vertex = mesh.vertices()[index];
    positions[k] = ToVector(vertex.position);
    normals[k] = ToVector(vertex.normal);
    colors[k] = ToVector(mesh.ColorOf(number, index));
    if (instance.material.srgb_vertex_colors) colors[k] = EachChannel(LinearFromSrgb, colors[k]);
    uvs[k] = mapping.Apply(mesh.UvOf(index, mapping.set));
  }
  if (shading == Shading::kFlat)
    normals.fill(Unit(AreaVector(positions[0], positions[1], positions[2])));
}

Illumination Illuminate(const Lighting& lighting, const Material& material, Vector3 point,
                        Vector3 normal) {
  return Illuminate(lighting, material, point, normal, [&](Vector3 n, Vector3 l, Vector3 v) {
    return HighlightCosine(lighting.options.highlight, n, Unit(l), Unit(v));
  });
}

PrimitiveShader::PrimitiveShader(const View& view, const Instance& instance, uint32_t number,
                                 bool front)
    : view_(view),
      instance_(instance),
      number_(number),
      shading_(instance.ShadingUnder(view.options.shading)),
      interpolation_(instance.InterpolationUnder(view.options.interpolation)),
      flips_normals_(!front && !view.options.lighting.one_sided),
      corners_(instance, number, shading_) {}

Vector4 PrimitiveShader::PointAt(Vector3 barycentrics) const {
  return instance_.world_from_model * Point(Blend(corners_.positions, barycentrics));
}

// A normal is not carried like a point, but like the tangent plane that it stands on.
Vector3 PrimitiveShader::NormalAt(Vector3 barycentrics) const {
  const Vector3 n = Blend(corners_.normals, barycentrics);
  const Vector4 plane = {n.x, n.y, n.z, -Dot(n, Blend(corners_.positions, barycentrics))};
  const Vector3 outward = Unit(Xyz(instance_.world_plane_from_model_plane * plane));
  return flips_normals_ ? -outward : outward;
}

Vector3 PrimitiveShader::PhysicalColor(const Barycentrics& barycentrics,
                                       const ToneOptions& tone) const {
  const Vector3 for_colors = barycentrics.ForColors(interpolation_);
  const PhysicalPoint point =
      FindPhysicalPoint({.instance = instance_,
                         .number = number_,
                         .for_colors = for_colors,
                         .for_lighting = barycentrics.ForLighting(interpolation_),
                         .vertex_color = Blend(corners_.colors, for_colors),
                         .normal = Normal(barycentrics),
                         .is_flipped = flips_normals_});
  const Vector3 position = DivideByW(PointAt(barycentrics.ForLighting(interpolation_)));
  return ToneMapped(Radiance(view_, position, point), tone);
}

Vector3 PrimitiveShader::Color(const Barycentrics& barycentrics, ToneMapping mapping) const {
  if (shading_ == Shading::kDepth)
    return view_.depth_ramp.At(PointAt(barycentrics.perspective)) * Vector3{1, 1, 1};
  if (ShowsNormals(shading_))
    return NormalAsColor(Normal(barycentrics), shading_, view_.camera.eye_from_world);
  if (instance_.IsPhysicalUnder(shading_))
    return PhysicalColor(barycentrics, {mapping, view_.options.tone.exposure});
  const Lighting lighting = {view_.scene.ambient, view_.lights, view_.viewer,
                             view_.options.lighting};
  return ShadePoint(corners_, instance_.material, shading_, lighting.options,
                    barycentrics.ForColors(interpolation_),
                    barycentrics.ForLighting(interpolation_), [&](Vector3 at) {
                      return Illuminate(lighting, instance_.material, DivideByW(PointAt(at)),
                                        NormalAt(at));
                    });
}

}  // namespace frustum::reference
