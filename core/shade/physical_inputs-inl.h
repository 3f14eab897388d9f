// A physically based material at each sample of a batch, as core/reference/physical_inputs.cc has
// it.
#if defined(FRUSTUM_CORE_SHADE_PHYSICAL_INPUTS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FRUSTUM_CORE_SHADE_PHYSICAL_INPUTS_INL_H
#undef FRUSTUM_CORE_SHADE_PHYSICAL_INPUTS_INL_H
#else
#define FRUSTUM_CORE_SHADE_PHYSICAL_INPUTS_INL_H
#endif

#include "core/shade/map_reader-inl.h"
#include "core/shade/physical_points-inl.h"

HWY_BEFORE_NAMESPACE();
namespace frustum::HWY_NAMESPACE {

// Make one for each batch, once its points are found.
template <bool kOneTriangle>
class PhysicalInputs {
 public:
  HWY_INLINE PhysicalInputs(const BatchGeometry<kOneTriangle>& geometry, PhysicalPoints& out)
      : at_(geometry),
        instance_(*geometry.surface.instance),
        factors_(*instance_.material.physical),
        lanes_(geometry.lanes),
        maps_(geometry),
        out_(out) {}

  HWY_NOINLINE void Find() {
    using enum Map;
    FindBaseColor();
    FindNumber(factors_.metallic, kMetallic, 0, out_.metallic);
    FindNumber(factors_.roughness, kRoughness, 0, out_.roughness);
    if (Read(kMetallicRoughness, kGreenBit | kBlueBit)) {
      Multiply(texels_.rgba[1], out_.roughness);
      Multiply(texels_.rgba[2], out_.metallic);
    }
    FindOcclusion();
    FindNormal(kNormal, factors_.normal_scale, out_.normal);
    FindColor(factors_.emissive, kEmissive, out_.emissive);
    FindReflectance();
    FindNumber(factors_.specular, kSpecular, 3, out_.specular);
    FindNumber(factors_.transmission, kTransmission, 0, out_.transmission);
    if (factors_.clearcoat > 0) {
      FindNumber(factors_.clearcoat, kClearcoat, 0, out_.clearcoat);
      FindNumber(factors_.clearcoat_roughness, kClearcoatRoughness, 1, out_.clearcoat_roughness);
      FindNormal(kClearcoatNormal, factors_.clearcoat_normal_scale, out_.clearcoat_normal);
    }
    if (factors_.HasSheen()) {
      FindColor(factors_.sheen_color, kSheenColor, out_.sheen_color);
      FindNumber(factors_.sheen_roughness, kSheenRoughness, 3, out_.sheen_roughness);
    }
  }

 private:
  using In = Interpolator<kOneTriangle>;

  // Fills `texels_` if the material has the map, and returns whether it has.
  HWY_INLINE bool Read(Map map, int channels) {
    if (!instance_.material.Has(map)) return false;
    maps_.Read(map, channels, texels_);
    return true;
  }

  HWY_INLINE void Fill(double value, Channel& out) const {
    for (int i = 0; i < lanes_; i += kLanes) out.Put(i, Splat(static_cast<float>(value)));
  }
  HWY_INLINE void Multiply(const Channel& by, Channel& out) const {
    for (int i = 0; i < lanes_; i += kLanes) out.Put(i, Saturated(out.Get(i) * by.Get(i)));
  }

  HWY_NOINLINE void FindNumber(double factor, Map map, int channel, Channel& out) {
    Fill(factor, out);
    if (Read(map, 1 << channel)) Multiply(texels_.rgba[channel], out);
  }

  HWY_NOINLINE void FindColor(Vector3 factor, Map map, VectorChannel& out) {
    const bool mapped = Read(map, kColorBits);
    const Vectors color = Splat(factor);
    for (int i = 0; i < lanes_; i += kLanes) out.Put(i, mapped ? color * texels_.Color(i) : color);
  }

  HWY_INLINE void FindBaseColor() {
    const Material& material = instance_.material;
    FindColor(material.color, Map::kColor, out_.base_color);
    const bool has_texel_alpha = material.Has(Map::kColor) && material.UsesAlpha();
    const bool has_vertex_colors = instance_.mesh->has_colors();
    for (int i = 0; i < lanes_; i += kLanes) {
      Vectors color = out_.base_color.Get(i);
      if (has_vertex_colors) color = color * In::Blend(at_.corners.color, at_.in.for_colors(), i);
      out_.base_color.Put(i, Saturated(color));
      out_.alpha.Put(
          i, at_.VertexAlphaAt(i) * (has_texel_alpha ? texels_.rgba[3].Get(i) : Splat(1.0F)));
    }
  }

  HWY_INLINE void FindOcclusion() {
    if (!Read(Map::kOcclusion, kRedBit)) return Fill(1, out_.occlusion);
    const Floats strength = Splat(static_cast<float>(factors_.occlusion_strength));
    for (int i = 0; i < lanes_; i += kLanes)
      out_.occlusion.Put(i, Mix(Splat(1.0F), texels_.rgba[0].Get(i), strength));
  }

  HWY_INLINE void FindReflectance() {
    FindColor(factors_.reflectance, Map::kSpecularColor, out_.reflectance);
    const bool glossy = Read(Map::kSpecularGlossiness, kColorBits | kAlphaBit);
    const Floats one = Splat(1.0F);
    for (int i = 0; i < lanes_; i += kLanes) {
      const Vectors color = out_.reflectance.Get(i);
      out_.reflectance.Put(i, Saturated(glossy ? color * texels_.Color(i) : color));
      if (glossy)
        out_.roughness.Put(i,
                           Saturated(one - (one - out_.roughness.Get(i)) * texels_.rgba[3].Get(i)));
    }
  }

  // In local coordinates, for the vector of triangles at `t`: the direction in which a map's u
  // grows. Sets its handedness.
  HWY_INLINE Vectors TangentFromUvs(const UvMapping& mapping, int t, Floats& handedness) const {
    const TriangleCorners& corners = at_.corners;
    // Edges are brought near unit length first, or a tiny mesh's products would underflow.
    const Floats per_size = Splat(static_cast<float>(1 / instance_.mesh->sphere().radius));
    const auto edge = [&](int k) HWY_ATTR {
      return per_size * (corners.position[k].Get(t) - corners.position[0].Get(t));
    };
    const auto change = [&](int k, int row) HWY_ATTR {
      const AtCorners<Channel>& u = corners.u[mapping.set];
      const AtCorners<Channel>& v = corners.v[mapping.set];
      return Splat(mapping.transform[3 * row]) * (u[k].Get(t) - u[0].Get(t)) +
             Splat(mapping.transform[3 * row + 1]) * (v[k].Get(t) - v[0].Get(t));
    };
    const Floats area = change(1, 0) * change(2, 1) - change(1, 1) * change(2, 0);
    handedness = hn::IfThenElse(area < hn::Zero(kF32), Splat(-1.0F), Splat(1.0F));
    return handedness * (change(2, 1) * edge(1) - change(1, 1) * edge(2));
  }

  HWY_NOINLINE void FindNormal(Map map, double scale, VectorChannel& out) {
    if (!Read(map, kColorBits)) {
      for (int i = 0; i < lanes_; i += kLanes) out.Put(i, at_.points.normal.Get(i));
      return;
    }
    const auto [x, y, z, w] = at_.surface.lit_from_local;
    // The matrix scales a mesh to about 1, and this undoes that for a unit tangent.
    const Floats size = Splat(static_cast<float>(instance_.mesh->sphere().radius));
    const Floats along_tangent = Splat(static_cast<float>(scale));
    const Floats along_bitangent = Splat(static_cast<float>(instance_.mirrored ? -scale : scale));
    for (int i = 0; i < lanes_; i += kLanes) {
      const int t = In::TriangleOf(i);
      Floats handedness = Splat(1.0F);
      Vectors local;
      if (instance_.mesh->has_tangents()) {
        local = size * In::Blend(at_.corners.tangent, at_.in.for_lighting(), i);
        handedness = at_.corners.handedness.Get(t);
      } else {
        local = size * TangentFromUvs(instance_.material.maps[map].mapping, t, handedness);
      }
      const Vectors along = {TimesDirection(x, local), TimesDirection(y, local),
                             TimesDirection(z, local)};
      const Vectors n = at_.points.normal.Get(i);
      const Vectors tangent = Unit(along - Dot(along, n) * n);
      const Vectors texel = Splat(2.0F) * texels_.Color(i) - Grey(Splat(1.0F));
      // A back face has the whole frame reversed. The bitangent already is, with the normal.
      out.Put(i, Unit((along_tangent * at_.corners.facing.Get(t) * texel.x) * tangent +
                      (along_bitangent * handedness * texel.y) * Cross(n, tangent) + texel.z * n));
    }
  }

  const BatchGeometry<kOneTriangle>& at_;
  const Instance& instance_;
  const PhysicalMaterial& factors_;
  const int lanes_;
  MapReader<kOneTriangle> maps_;
  TexelChannels texels_;
  PhysicalPoints& out_;
};

}  // namespace frustum::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
