#include "core/reference/physical_inputs.h"

#include "core/reference/shade.h"

namespace frustum::reference {
namespace {

std::array<Vector3, 3> CornerUvs(const SurfacePoint& at, const UvMapping& mapping) {
  const Mesh& mesh = *at.instance.mesh;
  const auto [a, b, c] = mesh.primitives()[at.number];
  return {mapping.Apply(mesh.UvOf(a, mapping.set)), mapping.Apply(mesh.UvOf(b, mapping.set)),
          mapping.Apply(mesh.UvOf(c, mapping.set))};
}

// A map that the material lacks is white.
Vector4 TexelOf(const SurfacePoint& at, Map map) {
  const Material& material = at.instance.material;
  if (!material.Has(map)) return {1, 1, 1, 1};
  const Vector3 uv = Blend(CornerUvs(at, material.maps[map].mapping), at.for_colors);
  return LookUpTexture(material.maps[map], uv.x, uv.y);
}

// In model space: the direction in which a map's u grows, with its handedness in w.
Vector4 TangentOf(const SurfacePoint& at, Map map) {
  const Mesh& mesh = *at.instance.mesh;
  if (mesh.has_tangents()) {
    const auto [a, b, c] = mesh.primitives()[at.number];
    const auto tangent = [&](uint32_t vertex) { return ToVector(mesh.extras()[vertex].tangent); };
    const auto [x, y, z] = Blend({tangent(a), tangent(b), tangent(c)}, at.for_lighting);
    return {x, y, z, mesh.extras()[a].handedness};
  }
  const auto [p0, p1, p2] = mesh.CornersOf(at.number);
  const auto [uv0, uv1, uv2] = CornerUvs(at, at.instance.material.maps[map].mapping);
  const double handedness = Cross(uv1 - uv0, uv2 - uv0).z < 0 ? -1 : 1;
  const auto [x, y, z] = handedness * ((uv2 - uv0).y * (p1 - p0) - (uv1 - uv0).y * (p2 - p0));
  return {x, y, z, handedness};
}

Vector3 MappedNormal(const SurfacePoint& at, Map map, double scale) {
  if (!at.instance.material.Has(map)) return at.normal;
  const Vector4 in_model = TangentOf(at, map);
  const Vector3 along = Xyz(at.instance.world_from_model * Direction(Xyz(in_model)));
  const Vector3 n = at.normal;
  const Vector3 tangent = Unit(along - Dot(along, n) * n);
  const Vector3 bitangent = (at.instance.mirrored ? -1 : 1) * in_model.w * Cross(n, tangent);
  const auto [x, y, z] = 2 * Xyz(TexelOf(at, map)) - Vector3{1, 1, 1};
  // A back face has the whole frame reversed. The bitangent already is, with the normal.
  return Unit(scale * ((at.is_flipped ? -x : x) * tangent + y * bitangent) + z * n);
}

Vector3 AtMostOne(Vector3 color) {
  return EachChannel([](double c) { return std::clamp(c, 0.0, 1.0); }, color);
}

}  // namespace

PhysicalPoint FindPhysicalPoint(const SurfacePoint& at) {
  using enum Map;
  const PhysicalMaterial& m = *at.instance.material.physical;
  const auto texel = [&](Map map) { return TexelOf(at, map); };
  const double glossiness = (1 - m.roughness * texel(kRoughness).x * texel(kMetallicRoughness).y) *
                            texel(kSpecularGlossiness).w;
  return {
      .base_color = AtMostOne(at.instance.material.color * at.vertex_color * Xyz(texel(kColor))),
      .normal = MappedNormal(at, kNormal, m.normal_scale),
      .emissive = m.emissive * Xyz(texel(kEmissive)),
      .metallic = m.metallic * texel(kMetallic).x * texel(kMetallicRoughness).z,
      .roughness = 1 - glossiness,
      .occlusion = std::lerp(1.0, texel(kOcclusion).x, m.occlusion_strength),
      .reflectance =
          AtMostOne(m.reflectance * Xyz(texel(kSpecularColor)) * Xyz(texel(kSpecularGlossiness))),
      .specular = m.specular * texel(kSpecular).w,
      .clearcoat = m.clearcoat * texel(kClearcoat).x,
      .clearcoat_roughness = m.clearcoat_roughness * texel(kClearcoatRoughness).y,
      .clearcoat_normal = MappedNormal(at, kClearcoatNormal, m.clearcoat_normal_scale),
      .sheen_color = m.sheen_color * Xyz(texel(kSheenColor)),
      .sheen_roughness = m.sheen_roughness * texel(kSheenRoughness).w,
      .transmission = m.transmission * texel(kTransmission).x,
  };
}

}  // namespace frustum::reference
