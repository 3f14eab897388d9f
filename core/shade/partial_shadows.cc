#include "core/shade/partial_shadows.h"

#include "core/scene/texture_lookup.h"

namespace frustum {
namespace {

// Light that has met this many transparent faces is taken to be spent.
constexpr int kMostFacesPassed = 64;

// About how much light passes through glass. A shadow has no colour, and takes no maps into
// account.
float TransmittedShare(const Material& material) {
  if (!material.Transmits()) return 0;
  const PhysicalMaterial& physical = *material.physical;
  const double tint = Dot(material.color * physical.transmission_color, {1, 1, 1}) / 3;
  return static_cast<float>(physical.transmission * (1 - physical.metallic) * std::min(tint, 1.0));
}

// A face's opacity at a point of the casters' unit space that lies on it.
float OpacityAt(const Scene& scene, const UnitSpace& space, PrimitiveId primitive, Vector3 point) {
  const Instance& instance = scene.InstanceOf(primitive);
  const Material& material = instance.material;
  if (material.IsOpaque()) return 1;
  const Mesh& mesh = *instance.mesh;
  const float stopped = 1 - TransmittedShare(material);
  if (!material.Has(Map::kColor) && !mesh.has_alphas()) return stopped * material.Opacity(1);
  const uint32_t number = primitive - instance.first_primitive;
  const std::array<Vector4, 3> world = mesh.CornersIn(instance.world_from_model, number);
  const auto corner = [&](int k) { return space.From(DivideByW(world[k % 3])); };
  const TextureMap& colors = material.maps[Map::kColor];
  Vector4 sum;  // Of u, v, alpha and 1, each weighted by a barycentric.
  for (int k = 0; k < 3; ++k) {
    const uint32_t index = mesh.primitives()[number][k];
    const Vector3 uv = colors.mapping.Apply(mesh.UvOf(index, colors.mapping.set));
    sum = sum + Length(AreaVector(point, corner(k + 1), corner(k + 2))) / world[k].w *
                    Vector4{uv.x, uv.y, mesh.has_alphas() ? mesh.colors()[index].alpha : 1, 1};
  }
  double alpha = sum.z / sum.w;
  if (material.Has(Map::kColor)) alpha *= LookUpTexture(colors, sum.x / sum.w, sum.y / sum.w).w;
  return stopped * material.Opacity(static_cast<float>(alpha));
}

}  // namespace

void DimThroughFaces(const Scene& scene, const SceneBvh& casters, RayPacket& rays, float* carried,
                     FrameStats& tests) {
  RayPacket::PerRay<float> ends = rays.far;
  for (int passed = 0, open = 1; open != 0; ++passed) {
    rays.far = ends;
    TracePacket(casters, RayCulling(), rays, tests);
    open = 0;
    for (int i = 0; i < RayPacket::kRays; ++i) {
      const PrimitiveId hit = rays.primitive[i];
      if (hit != kNoPrimitive && passed < kMostFacesPassed) {
        const auto at = [&](int axis) {
          return double{rays.offset[axis][i]} + double{rays.far[i]} * rays.direction[axis][i];
        };
        carried[i] *= 1 - OpacityAt(scene, casters.space, hit, {at(0), at(1), at(2)});
      } else if (hit != kNoPrimitive) {
        carried[i] = 0;
      }
      const bool goes_on = hit != kNoPrimitive && carried[i] > 0;
      rays.near[i] = goes_on ? rays.far[i] + 0x1p-18F * (1 + rays.far[i]) : 0;
      if (!goes_on) ends[i] = -1;
      open += goes_on ? 1 : 0;
    }
  }
}

}  // namespace frustum
