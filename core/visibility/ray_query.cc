#include "core/visibility/ray_query.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include "core/visibility/ray_packet.h"
#include "core/work/checkpoint.h"

namespace frustum {
namespace {

// A ray with a unit direction, and how much of it lies before the scene. It is traced from there,
// so that floats are as precise for a distant origin as for a near one.
struct AimedRay {
  Ray ray;
  double skipped = 0;
};

// Empty if the ray passes the scene by.
std::optional<AimedRay> AimAtScene(const SceneBvh& tree, Ray ray) {
  if (tree.box.Empty()) return std::nullopt;
  ray.direction = Unit(ray.direction);
  const double radius = 1.01 * Length(tree.box.HalfSize());
  const Vector3 to_center = tree.box.Center() - ray.origin;
  const double nearest = Dot(to_center, ray.direction);
  if (!(nearest > -radius && Length(to_center - nearest * ray.direction) < radius))
    return std::nullopt;
  return AimedRay{ray, std::max(nearest - radius, 0.0)};
}

// Möller and Trumbore, "Fast, Minimum Storage Ray/Triangle Intersection" (1997), in homogeneous
// coordinates. `traced` is the distance that floats gave.
RayHit Measure(const Scene& scene, const Ray& ray, PrimitiveId primitive, double traced) {
  const Instance& instance = scene.InstanceOf(primitive);
  const auto corners =
      instance.mesh->CornersIn(instance.world_from_model, primitive - instance.first_primitive);
  const auto from_origin = [&](int k) { return Xyz(corners[k]) - corners[k].w * ray.origin; };
  const Vector3 a = from_origin(0);
  const Vector3 to_b = from_origin(1) - a;
  const Vector3 to_c = from_origin(2) - a;
  const Vector3 area = Cross(to_b, to_c);
  const double facing = Dot(area, ray.direction);
  const double second = Dot(Cross(to_c, a), ray.direction) / facing;
  const double third = Dot(Cross(a, to_b), ray.direction) / facing;
  RayHit hit = {&instance, primitive, traced, Unit(facing > 0 ? -area : area), {1, 0, 0}};
  // A ray that floats put on a face may be just outside it, and far outside if it is edge-on.
  const Vector3 shares = {1 - second - third, second, third};
  if (!(MaxComponent(Abs(shares)) < 2)) return hit;
  const Vector3 inside = 0.5 * (shares + Abs(shares));
  hit.barycentrics = inside / (inside.x + inside.y + inside.z);
  hit.distance = Dot(area, a) / facing / Dot(shares, {corners[0].w, corners[1].w, corners[2].w});
  return hit;
}

// Casts the rays from `first` that fit in one packet.
void CastPacket(const Scene& scene, const SceneBvh& tree, const RayQuery& query, size_t first,
                FrameStats& stats, const std::function<void(size_t, const RayHit&)>& take) {
  const auto count = static_cast<int>(std::min<size_t>(RayPacket::kRays, query.count - first));
  RayPacket packet{};
  RayPacket::PerRay<AimedRay> rays;
  bool has_anchor = false;
  for (int i = 0; i < RayPacket::kRays; ++i) {
    const auto aimed = i < count ? AimAtScene(tree, query.ray_at(first + i)) : std::nullopt;
    if (!aimed) {
      packet.LeaveOut(i);
      continue;
    }
    rays[i] = *aimed;
    const Ray& ray = aimed->ray;
    const Vector3 start = tree.space.From(ray.origin + aimed->skipped * ray.direction);
    if (!std::exchange(has_anchor, true)) packet.anchor = start;
    for (int axis = 0; axis < 3; ++axis) {
      packet.offset[axis][i] = ToFloats(start - packet.anchor)[axis];
      packet.direction[axis][i] = ToFloats(ray.direction)[axis];
    }
    const auto t_of = [&](double distance) {
      return static_cast<float>(std::clamp((distance - aimed->skipped) * tree.space.scale,
                                           -RayPacket::kEndOfRay, RayPacket::kEndOfRay));
    };
    packet.near[i] = t_of(query.min_distance);
    packet.far[i] = t_of(query.max_distance);
  }
  TracePacket(tree, {}, packet, stats);
  for (int i = 0; i < count; ++i) {
    RayHit hit;
    if (packet.primitive[i] != kNoPrimitive) {
      hit = Measure(scene, rays[i].ray, packet.primitive[i],
                    rays[i].skipped + packet.far[i] / tree.space.scale);
      hit.distance = std::clamp(hit.distance, query.min_distance, query.max_distance);
    }
    take(first + i, hit);
  }
}

}  // namespace

void CastRays(const Scene& scene, const SceneBvh& tree, const RayQuery& query, WorkMeter& meter,
              const std::function<void(size_t, const RayHit&)>& take) {
  constexpr size_t kPacketsPerTask = 64;
  const size_t packets = (query.count + RayPacket::kRays - 1) / RayPacket::kRays;
  tbb::parallel_for(tbb::blocked_range<size_t>(0, packets, kPacketsPerTask), [&](const auto& run) {
    for (size_t packet = run.begin(); packet < run.end(); ++packet) {
      Checkpoint();
      FrameStats stats;
      CastPacket(scene, tree, query, packet * RayPacket::kRays, stats, take);
      meter.Spend(stats.ray_box_tests + stats.ray_triangle_tests);
    }
  });
}

}  // namespace frustum
