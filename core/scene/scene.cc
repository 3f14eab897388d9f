#include "core/scene/scene.h"

#include <algorithm>
#include <utility>

#include "system/precondition.h"

namespace frustum {

void Scene::Reserve(size_t nodes, size_t instances) {
  nodes_.reserve(nodes);
  instances_.reserve(instances);
}

void Scene::AddNode(Node node) {
  FRUSTUM_REQUIRE(node.parent < std::ssize(nodes_));
  nodes_.push_back(std::move(node));
  first_primitive_of_node_ = PrimitiveCount();
}

void Scene::AddInstance(std::shared_ptr<const Mesh> mesh, Material material,
                        const Matrix4& node_from_model) {
  FRUSTUM_REQUIRE(!nodes_.empty());
  FRUSTUM_REQUIRE(PrimitiveCount() + mesh->primitives().size() <= kMaxPrimitives);
  const Matrix4 world_from_model = nodes_.back().world_from_node * node_from_model;
  counts_[static_cast<int>(mesh->primitive())] += mesh->primitives().size();
  instances_.push_back({.mesh = std::move(mesh),
                        .material = std::move(material),
                        .node_from_model = node_from_model,
                        .world_from_model = world_from_model,
                        .world_plane_from_model_plane = PlaneTransform(world_from_model),
                        .mirrored = IsMirroring(world_from_model),
                        .node = static_cast<int>(nodes_.size()) - 1,
                        .first_primitive = PrimitiveCount(),
                        .first_primitive_of_node = first_primitive_of_node_});
  has_transparent_faces_ |= instances_.back().HasTransparentFaces();
  has_transmission_ |= instances_.back().material.Transmits();
}

std::vector<Light> Scene::LightsFor(const Matrix4& eye_from_world) const {
  std::vector<Light> placed = lights;
  for (Light& light : placed) {
    if (!std::exchange(light.follows_camera, false)) continue;
    const Matrix4 world_from_eye = Inverse(eye_from_world).value();
    const Vector3 world = Xyz(world_from_eye * light.source);
    if (light.spot) light.spot->axis = Unit(Xyz(world_from_eye * Direction(light.spot->axis)));
    light.source = light.source.w == 0 ? Direction(Unit(world)) : Point(world);
  }
  return placed;
}

const Instance& Scene::InstanceOf(PrimitiveId primitive) const {
  return *(std::ranges::upper_bound(instances_, primitive, {}, &Instance::first_primitive) - 1);
}

}  // namespace frustum
