#include "core/shade/shadow_rays.h"

#include "core/scene/texture_lookup.h"
#include "core/visibility/ray_packet.h"
#include "system/precondition.h"

namespace frustum {
namespace {

constexpr double kEndOfShadowRay = 1e15;
constexpr double kGrazingCosine = 0.5;
// Light that has met this many transparent faces is taken to be spent.
constexpr int kMostFacesPassed = 64;

// A primitive in the casters' unit space, as the side of it that is seen.
class Receiver {
 public:
  Receiver(const Surface& surface, uint32_t number, Vector4 center_of_projection)
      : number_(number) {
    const Instance& instance = *surface.instance;
    const Mesh& mesh = *instance.mesh;
    const std::array<Vector4, 3> world = mesh.CornersIn(instance.world_from_model, number);
    double size = 0;
    for (int k = 0; k < 3; ++k) {
      corners_[k] = surface.casters->space.From(DivideByW(world[k]));
      w_[k] = world[k].w;
      size = std::max(size, MaxComponent(Abs(corners_[k])));
    }
    gap = 0x1p-19 * (size + 0x1p-3);
    normal_ = Unit(AreaVector(corners_[0], corners_[1], corners_[2]));
    if (Dot(normal_, Xyz(center_of_projection) - center_of_projection.w * DivideByW(world[0])) < 0)
      normal_ = -normal_;

    // A normal that is far from the face's stands for a crease, and not for a curved surface.
    constexpr double kSmoothCosine = 0.8;
    for (int k = 0; k < 3 && surface.shading != Shading::kFlat && !surface.projective; ++k) {
      const Vector3 own = ToVector(mesh.vertices()[mesh.primitives()[number][k]].normal);
      const Vector3 n = Unit(Xyz(instance.world_plane_from_model_plane * Direction(own)));
      if (std::abs(Dot(n, normal_)) > kSmoothCosine) smooth_[k] = Dot(n, normal_) > 0 ? n : -n;
    }
    // A face whose normals lean by 15 degrees or more is wholly a stand-in for a curve.
    constexpr double kSineOfFullCurve = 0.25;
    double sine = 0;
    double longest = 0;
    for (int k = 0; k < 3 && surface.physical; ++k) {
      sine = std::max(sine, Length(Cross(smooth_[k], normal_)));
      longest = std::max(longest, Length(corners_[k] - corners_[(k + 1) % 3]));
    }
    facet_size = longest * std::min(sine / kSineOfFullCurve, 1.0);
  }

  uint32_t number() const { return number_; }

  // Where the shadow ray of the point with these barycentrics starts. The point is lifted to about
  // where the curved surface would be, or its own facets would shadow it: Hanika, "Hacking the
  // Shadow Terminator" (2021).
  Vector3 RayOrigin(double second, double third) const {
    std::array<double, 3> barycentrics = {(1 - second - third) * w_[0], second * w_[1],
                                          third * w_[2]};
    const double per_total = 1 / (barycentrics[0] + barycentrics[1] + barycentrics[2]);
    for (double& barycentric : barycentrics) barycentric *= per_total;
    const Vector3 point = corners_[0] + barycentrics[1] * (corners_[1] - corners_[0]) +
                          barycentrics[2] * (corners_[2] - corners_[0]);
    Vector3 lift = gap * normal_;
    for (int k = 0; k < 3; ++k)
      lift =
          lift + barycentrics[k] * std::max(Dot(corners_[k] - point, smooth_[k]), 0.0) * smooth_[k];
    return point + lift;
  }

  Vector3 normal() const { return normal_; }

  double gap;
  // How far the flat faces around it may stand out from the curve that they stand for, as seen
  // along it.
  double facet_size;

 private:
  uint32_t number_;
  std::array<Vector3, 3> corners_, smooth_;
  std::array<double, 3> w_;
  Vector3 normal_;
};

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

// Follows the packet's rays through transparent faces, dimming what each carries.
void TraceShadows(const Scene& scene, const SceneBvh& casters, RayPacket& rays,
                  std::span<float* const> carried, FrameStats& tests) {
  RayPacket::PerRay<float> ends = rays.far;
  rays.any_hit_will_do = !scene.HasTransparentFaces();
  for (int passed = 0, open = 1; open != 0; ++passed) {
    rays.far = ends;
    TracePacket(casters, RayCulling(), rays, tests);
    open = 0;
    for (size_t i = 0; i < carried.size(); ++i) {
      if (rays.primitive[i] != kNoPrimitive && scene.HasTransparentFaces() &&
          passed < kMostFacesPassed) {
        const auto at = [&](int axis) {
          return double{rays.offset[axis][i]} + double{rays.far[i]} * rays.direction[axis][i];
        };
        *carried[i] *=
            1 - OpacityAt(scene, casters.space, rays.primitive[i], {at(0), at(1), at(2)});
      } else if (rays.primitive[i] != kNoPrimitive) {
        *carried[i] = 0;
      }
      const bool goes_on = rays.primitive[i] != kNoPrimitive && *carried[i] > 0;
      rays.near[i] = rays.far[i] + 0x1p-18F * (1 + rays.far[i]);
      if (!goes_on) ends[i] = -1;
      if (!goes_on) rays.near[i] = 0;
      open += goes_on ? 1 : 0;
    }
  }
}

}  // namespace

ShadowRays::ShadowRays(const Surface& surface, const SampleBatch& batch, const PerSample& second,
                       const PerSample& third)
    : surface_(surface), count_(batch.count) {
  FRUSTUM_REQUIRE(surface.casters != nullptr);
  std::optional<Receiver> receiver;
  for (int i = 0; i < count_; ++i) {
    if (!receiver || receiver->number() != batch.triangle[i])
      receiver.emplace(surface, batch.triangle[i], surface.view->center_of_projection);
    origins_[i] = receiver->RayOrigin(second[i], third[i]);
    gaps_[i] = static_cast<float>(receiver->gap);
    facets_[i] = {ToFloats(receiver->normal()), static_cast<float>(receiver->facet_size)};
  }
}

void ShadowRays::Dim(const Light& light, PerSample& strengths) const {
  const SceneBvh& casters = *surface_.casters;
  const bool is_point = light.source.w != 0;
  const Vector3 source = is_point ? casters.space.From(Xyz(light.source)) : Xyz(light.source);
  FrameStats tests;
  for (int next = 0; next < count_;) {
    RayPacket rays{};
    rays.far.fill(-1);
    for (auto& axis : rays.direction) axis.fill(1);
    RayPacket::PerRay<float*> carried;
    size_t count = 0;
    for (; next < count_ && count < RayPacket::kRays; ++next) {
      const Vector3 origin = origins_[next];
      if (!(strengths[next] > 0 && MaxComponent(Abs(origin)) < kEndOfShadowRay)) continue;
      const Float3 direction = ToFloats(is_point ? Unit(source - origin) : source);
      if (direction == Float3{}) continue;
      for (int axis = 0; axis < 3; ++axis) {
        rays.offset[axis][count] = ToFloats(origin)[axis];
        rays.direction[axis][count] = direction[axis];
      }
      // Light that grazes a smooth mesh skips the nearest faces, whose corners would cast a saw's
      // teeth.
      const double steepness =
          Dot(ToVector(facets_[next].normal), ToVector(direction)) / kGrazingCosine;
      rays.near[count] = gaps_[next] + facets_[next].size * static_cast<float>(std::clamp(
                                                                2 - 2 * steepness, 0.0, 1.5));
      rays.far[count] = static_cast<float>(
          is_point ? std::min(Length(source - origin), kEndOfShadowRay) : kEndOfShadowRay);
      carried[count++] = &strengths[next];
    }
    if (count != 0)
      TraceShadows(surface_.view->scene, casters, rays, std::span(carried).first(count), tests);
  }
  surface_.view->Spend(tests.ray_box_tests + tests.ray_triangle_tests);
}

}  // namespace frustum
