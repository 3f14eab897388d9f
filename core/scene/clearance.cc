#include "core/scene/clearance.h"

#include "core/scene/outline.h"
#include "core/viewing/framing.h"
#include "core/work/checkpoint.h"

namespace frustum {
namespace {

double DistanceToBox(Vector3 point, const Box& box) {
  const Vector3 outside = Abs(point - box.Center()) - box.HalfSize();
  return Length(0.5 * (outside + Abs(outside)));
}

// At most the distance to a primitive: that to its box, or to its plane if that is more.
double LeastDistanceTo(Vector3 point, const std::array<Vector4, 3>& corners) {
  Box box;
  for (const Vector4 corner : corners) box.Include(Xyz(corner));
  const Vector3 normal = Unit(AreaVector(Xyz(corners[0]), Xyz(corners[1]), Xyz(corners[2])));
  return std::max(DistanceToBox(point, box), std::abs(Dot(normal, point - Xyz(corners[0]))));
}

}  // namespace

double ClearanceAround(const Scene& scene, Vector3 point, double touching, double limit) {
  const auto note = [&](double distance) {
    if (distance > touching) limit = std::min(limit, distance);
  };
  for (const Instance& instance : scene.instances()) {
    Checkpoint();
    const Box box = WorldBox(instance);
    if (box.Empty()) continue;
    const double to_box = box.Bounded() ? DistanceToBox(point, box) : 0;
    if (to_box >= limit) continue;
    const Matrix4& world_from_model = instance.world_from_model;
    const auto model_from_world =
        IsAffine(world_from_model) ? Inverse(world_from_model) : std::nullopt;
    if (!model_from_world) {
      note(to_box);
      continue;
    }
    const Sphere around = TransformSphere(*model_from_world, {point, limit});
    const Mesh& mesh = *instance.mesh;
    for (size_t i = 0; i < mesh.clusters().size(); ++i) {
      if (DistanceToBox(around.center, mesh.cluster_bounds()[i].ToBox()) >= around.radius) continue;
      Checkpoint();
      const Cluster& cluster = mesh.clusters()[i];
      for (const uint32_t number : std::span(cluster.mesh_primitive).first(cluster.primitive_count))
        note(LeastDistanceTo(point, mesh.CornersIn(world_from_model, number)));
    }
  }
  return limit;
}

}  // namespace frustum
