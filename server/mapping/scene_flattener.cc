#include "server/mapping/scene_flattener.h"

#include "server/mapping/environment.h"
#include "server/mapping/geometry.h"
#include "server/mapping/light.h"
#include "server/mapping/material.h"

namespace frustum::server {
namespace {

using WireNodes = google::protobuf::RepeatedPtrField<v1::Node>;

struct HierarchySize {
  void Add(const WireNodes& list) {
    for (const v1::Node& node : list) {
      Checkpoint();
      ++nodes;
      parts += node.has_mesh() || node.has_mesh_asset() ? 1 : node.model().parts_size();
      name_bytes += node.name().size();
      Add(node.children());
    }
  }

  size_t nodes = 0, parts = 0, name_bytes = 0;
};

// Walks the hierarchy, adding each node and part to a scene.
class NodeFlattener {
 public:
  NodeFlattener(const Field& field, const std::string& name, MeshPool* pool, JobContext& context,
                StatedScene& scene)
      : pool_(pool),
        context_(context),
        scene_(scene),
        meshes_(scene.meshes, field, name),
        images_(scene.images, field, name) {}

  void AddRoots(const WireNodes& roots, const Field& field) {
    // The names of assets and the settings of maps, which are not counted here, are about as large
    // as they were in the message.
    HierarchySize size;
    size.Add(roots);
    context_.Hold(sizeof(StatedScene) + size.nodes * sizeof(StatedNode) + size.name_bytes +
                  size.parts * (sizeof(StatedPart) + 3 * sizeof(Source<Mesh>)));
    scene_.nodes.reserve(size.nodes);
    scene_.parts.reserve(size.parts);
    AddNodes(roots, field, -1, 1);
  }

 private:
  void AddNodes(const WireNodes& nodes, const Field& field, int parent, uint64_t depth) {
    if (depth > context_.limits.max_nesting && !nodes.empty())
      field.Refuse("is nested more than {} deep; see the server's --max-nesting",
                   context_.limits.max_nesting);
    for (int i = 0; i < nodes.size(); ++i) {
      context_.ThrowIfStopped();
      const v1::Node& wire = nodes[i];
      const Field node = field[i];
      const Matrix4 parent_from_node = ToMatrix(wire.transform(), node / "transform");
      const auto first_part = static_cast<uint32_t>(scene_.parts.size());
      AddParts(wire, node);
      const auto number = static_cast<int>(scene_.nodes.size());
      scene_.nodes.push_back({.name = wire.name(),
                              .parent_from_node = parent_from_node,
                              .parent = parent,
                              .first_part = first_part,
                              .end_part = static_cast<uint32_t>(scene_.parts.size()),
                              .place = i,
                              .has_model = wire.has_model(),
                              .has_texture = wire.material().has_texture()});
      if (!wire.children().empty()) AddNodes(wire.children(), node / "children", number, depth + 1);
    }
  }

  void AddParts(const v1::Node& node, const Field& field) {
    StatedMaterial own = MaterialOf(node, field);
    if (node.has_model()) {
      AddModel(node, own, field / "model" / "parts");
    } else if (node.has_mesh() || node.has_mesh_asset()) {
      scene_.parts.emplace_back(MeshOf(node, field), std::move(own));
    }
  }

  void AddModel(const v1::Node& node, const StatedMaterial& own, const Field& parts) {
    const v1::Material overriding = WithoutImages(node.material());
    for (int i = 0; i < node.model().parts_size(); ++i) {
      context_.ThrowIfStopped();
      const v1::ModelPart& part = node.model().parts(i);
      const Field field = parts[i];
      if (!part.has_mesh() && !part.has_mesh_asset()) field.Refuse("needs a mesh or a mesh_asset");
      StatedMaterial material = MaterialOf(part, field);
      if (node.has_material()) {
        context_.Hold(sizeof(PhysicalMaterial) + 2 * sizeof(StatedMap) * own.maps.size());
        material = Merge({WithoutImages(part.material()), material}, {overriding, own});
      }
      const uint32_t mesh = MeshOf(part, field);
      scene_.parts.emplace_back(mesh, std::move(material),
                                ToMatrix(part.transform(), field / "transform"));
    }
  }

  template <class NodeOrPart>
  StatedMaterial MaterialOf(const NodeOrPart& owner, const Field& field) {
    if (!owner.has_material()) return {};
    return ToStatedMaterial(owner.material(), field / "material", images_, context_);
  }

  template <class NodeOrPart>
  uint32_t MeshOf(const NodeOrPart& owner, const Field& field) {
    if (owner.has_mesh_asset()) return meshes_.AddAsset(owner.mesh_asset(), field, "mesh_asset");
    return meshes_.AddInline([&](std::string name) {
      if (pool_ != nullptr) return pool_->ToMesh(owner.mesh(), field / "mesh", context_);
      return ToMesh(owner.mesh(), field / "mesh", context_, std::move(name));
    });
  }

  MeshPool* const pool_;
  JobContext& context_;
  StatedScene& scene_;
  SourceList<Mesh> meshes_;
  SourceList<Texture> images_;
};

std::vector<StatedLight> ToStatedLights(const v1::Scene& wire, const Field& field) {
  constexpr int kMaxLights = 256;
  if (wire.lights_size() > kMaxLights)
    field.Refuse("has {} lights; the limit is {}", wire.lights_size(), kMaxLights);
  std::vector<StatedLight> lights;
  lights.reserve(wire.lights_size());
  for (int i = 0; i < wire.lights_size(); ++i)
    lights.push_back({ToLight(wire.lights(i), field[i]), wire.lights(i).has_shadows()});
  return lights;
}

Source<Environment> ToEnvironmentSource(const v1::Environment& wire, const Field& scene,
                                        JobContext& context) {
  const Field field = scene / "environment";
  if (wire.has_image()) return {ToEnvironment(wire.image(), field / "image", context)};
  if (wire.has_environment_asset())
    return SourceNamed<Environment>(wire.environment_asset(), field / "environment_asset", scene);
  return {};
}

}  // namespace

std::shared_ptr<const StatedScene> ToStatedScene(const v1::Scene& wire, const Field& field,
                                                 JobContext& context, const std::string& name,
                                                 MeshPool* pool) {
  const auto scene = std::make_shared<StatedScene>();
  Scene& surroundings = scene->surroundings;
  surroundings.background = ToRgb(wire.background(), field / "background");
  surroundings.background_alpha = ToAlpha(wire.background(), field / "background");
  surroundings.ambient = ToOpaqueColor(wire.ambient(), field / "ambient");
  scene->lights = ToStatedLights(wire, field / "lights");
  if (wire.has_environment()) {
    surroundings.environment = ToEnvironmentLight(wire.environment(), field / "environment");
    scene->environment = ToEnvironmentSource(wire.environment(), field, context);
  }
  if (wire.has_ground_shadow()) {
    constexpr double kUsualOpacity = 0.7;
    const v1::GroundShadow& shadow = wire.ground_shadow();
    surroundings.ground_shadow_opacity =
        shadow.has_opacity() ? Fraction(shadow.opacity(), field / "ground_shadow" / "opacity")
                             : kUsualOpacity;
  }
  NodeFlattener(field, name, pool, context, *scene).AddRoots(wire.nodes(), field / "nodes");
  return scene;
}

}  // namespace frustum::server
