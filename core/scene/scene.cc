#include "core/scene/scene.h"

#include <algorithm>
#include <utility>

#include "core/viewing/framing.h"

namespace frustum {

void Scene::AddNode(Node node) {
  nodes_.push_back(std::move(node));
  first_primitive_of_node_ = TriangleCount();
}

void Scene::AddInstance(std::shared_ptr<const Mesh> mesh, Material material,
                        const Matrix4& node_from_model) {
  const Matrix4 world_from_model = nodes_.back().world_from_node * node_from_model;
  instances_.push_back({.mesh = std::move(mesh),
                        .material = std::move(material),
                        .world_from_model = world_from_model,
                        .world_plane_from_model_plane = PlaneTransform(world_from_model),
                        .mirrored = Determinant(world_from_model) < 0,
                        .node = static_cast<int>(nodes_.size()) - 1,
                        .first_primitive = TriangleCount(),
                        .first_primitive_of_node = first_primitive_of_node_});
}

const Instance& Scene::InstanceOf(PrimitiveId primitive) const {
  return *(std::ranges::upper_bound(instances_, primitive, {}, &Instance::first_primitive) - 1);
}

std::optional<Sphere> Scene::BoundingSphere() const {
  Box box;
  std::vector<Sphere> parts;
  for (const Instance& instance : instances_) {
    if (instance.mesh->box().Empty()) continue;
    Box part;
    for (int i = 0; i < 8; ++i) {
      const Vector4 corner = instance.world_from_model * Point(instance.mesh->box().Corner(i));
      if (corner.w <= 0) return std::nullopt;
      part.Include(DivideByW(corner));
    }
    box.Include(part.min);
    box.Include(part.max);
    parts.push_back(IsAffine(instance.world_from_model)
                        ? TransformSphere(instance.world_from_model, instance.mesh->sphere())
                        : Sphere{part.Center(), Length(part.HalfSize())});
  }
  if (box.Empty()) return Sphere{.radius = 1};

  double radius = 0;
  for (const Sphere& part : parts) {
    radius = std::max(radius, Length(part.center - box.Center()) + part.radius);
  }
  radius = std::min(radius, Length(box.HalfSize()));
  return Sphere{box.Center(), radius > 0 ? radius : 1};
}

}  // namespace frustum
