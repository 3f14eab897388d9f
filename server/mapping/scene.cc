#include "server/mapping/scene.h"

#include "core/scene/homogeneous.h"
#include "server/mapping/environment.h"
#include "server/mapping/geometry.h"
#include "server/mapping/light.h"
#include "server/mapping/material.h"

namespace frustum::server {
namespace {

constexpr int kMaxLights = 256;
constexpr size_t kMaxHomogeneousPrimitives = 100'000;

// Walks the hierarchy, adding each node and mesh to a scene.
class NodeMapper {
 public:
  NodeMapper(const v1::RenderOptions& options, JobContext& context, Scene& scene)
      : context_(context),
        assets_(context.resources.assets),
        materials_(options, assets_, context),
        scene_(scene) {}

  void AddNodes(const google::protobuf::RepeatedPtrField<v1::Node>& nodes, const Field& field,
                int parent, const Matrix4& world_from_parent, uint64_t depth) {
    if (depth > context_.limits.max_nesting && !nodes.empty())
      field.Refuse("is nested more than {} deep; see the server's --max-nesting",
                   context_.limits.max_nesting);
    for (int i = 0; i < nodes.size(); ++i) {
      Count(sizeof(Node) + nodes[i].name().size());
      const Field node = field[i];
      const Matrix4 world_from_node =
          world_from_parent * ToMatrix(nodes[i].transform(), node / "transform");
      CheckMagnitude(world_from_node, node / "transform");
      const auto number = static_cast<int>(scene_.nodes().size());
      scene_.AddNode({nodes[i].name(), world_from_node, parent});
      AddGeometry(nodes[i], node);
      AddNodes(nodes[i].children(), node / "children", number, world_from_node, depth + 1);
    }
  }

  AssetFinder& assets() { return assets_; }

 private:
  // Counts the memory of one more entry in a list that grows by doubling.
  void Count(size_t bytes) {
    context_.Hold(3 * bytes);
    context_.ThrowIfStopped();
  }

  void AddGeometry(const v1::Node& node, const Field& field) {
    const StatedMaterial own = materials_.Check(node.material(), field / "material");
    if (node.has_mesh() || node.has_mesh_asset())
      AddMesh(MeshOf(node, field), own, {}, field, field / "material");

    for (int i = 0; i < node.model().parts_size(); ++i) {
      const v1::ModelPart& part = node.model().parts(i);
      const Field part_field = (field / "model" / "parts")[i];
      if (!part.has_mesh() && !part.has_mesh_asset())
        part_field.Refuse("needs a mesh or a mesh_asset");
      const StatedMaterial merged =
          materials_.Check(part.material(), part_field / "material").OverriddenBy(own);
      AddMesh(MeshOf(part, part_field), merged,
              ToMatrix(part.transform(), part_field / "transform"), part_field,
              (own.wire.has_texture() ? field : part_field) / "material");
    }
  }

  void AddMesh(std::shared_ptr<const Mesh> mesh, const StatedMaterial& material,
               const Matrix4& node_from_model, const Field& field, const Field& material_field) {
    if (!mesh) return;
    materials_.CheckFits(material, *mesh, material_field);
    CheckPrimitiveCount(scene_.PrimitiveCount() + mesh->primitives().size(), field,
                        context_.limits);
    const Material mapped = materials_.ToMaterial(material, *mesh);
    if (mesh->w().empty()) return AddInstance(std::move(mesh), mapped, node_from_model, field);
    if (mesh->primitives().size() > kMaxHomogeneousPrimitives) {
      (field / "mesh" / "w")
          .Refuse("is for at most {} primitives, and the mesh has {}", kMaxHomogeneousPrimitives,
                  mesh->primitives().size());
    }
    for (uint32_t number = 0; number < mesh->primitives().size(); ++number) {
      HomogeneousPrimitive one = SplitHomogeneous(*mesh, number);
      context_.Hold(one.mesh->ResidentBytes());
      AddInstance(std::move(one.mesh), mapped, node_from_model * one.homogeneous_from_model, field);
    }
  }

  void AddInstance(std::shared_ptr<const Mesh> mesh, const Material& material,
                   const Matrix4& node_from_model, const Field& field) {
    Count(sizeof(Instance));
    scene_.AddInstance(std::move(mesh), material, node_from_model);
    CheckMagnitude(scene_.instances().back().world_from_model, field / "transform");
  }

  // A node's or a part's mesh, or null if it is a missing asset.
  template <class NodeOrPart>
  std::shared_ptr<const Mesh> MeshOf(const NodeOrPart& owner, const Field& field) {
    if (owner.has_mesh()) return ToMesh(owner.mesh(), field / "mesh", context_);
    return assets_.Find<Mesh>(owner.mesh_asset(), field / "mesh_asset", "a mesh");
  }

  JobContext& context_;
  AssetFinder assets_;
  MaterialMapper materials_;
  Scene& scene_;
};

}  // namespace

Scene ToScene(const v1::Scene& wire, const v1::RenderOptions& options, JobContext& context) {
  const Field field("scene");
  Scene scene;
  scene.background = ToRgb(wire.background(), field / "background");
  scene.background_alpha = ToAlpha(wire.background(), field / "background");
  scene.ambient = ToOpaqueColor(wire.ambient(), field / "ambient");
  if (wire.lights_size() > kMaxLights)
    (field / "lights").Refuse("has {} lights; the limit is {}", wire.lights_size(), kMaxLights);
  for (int i = 0; i < wire.lights_size(); ++i)
    scene.lights.push_back(ToLight(wire.lights(i), options, (field / "lights")[i]));

  NodeMapper mapper(options, context, scene);
  if (wire.has_environment())
    scene.environment =
        ToEnvironmentLight(wire.environment(), field / "environment", mapper.assets(), context);
  if (wire.has_ground_shadow()) {
    constexpr double kUsualOpacity = 0.7;
    const v1::GroundShadow& shadow = wire.ground_shadow();
    scene.ground_shadow_opacity =
        shadow.has_opacity() ? Fraction(shadow.opacity(), field / "ground_shadow" / "opacity")
                             : kUsualOpacity;
  }
  mapper.AddNodes(wire.nodes(), field / "nodes", -1, {}, 1);
  mapper.assets().ReportMissing();
  return scene;
}

}  // namespace frustum::server
