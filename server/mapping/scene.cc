#include "server/mapping/scene.h"

#include <algorithm>
#include <set>

#include "server/mapping/asset.h"
#include "server/mapping/geometry.h"

namespace frustum::server {
namespace {

constexpr int kMaxLights = 256;
constexpr int kMaxNodeDepth = 64;
constexpr double kMaxShininess = 100'000;
// Metadata is limited to 8 KiB.
constexpr size_t kMostMissingAssetsListed = 32;

Vector3 ToRgb(const v1::Color& color, const Field& field) {
  const Vector3 rgb = {color.r(), color.g(), color.b()};
  if (MaxComponent(-rgb) > 0)
    field.Refuse("{} has a negative channel; channels run from 0 to 1", Show(rgb));
  return rgb;
}

Vector3 ToOpaqueColor(const v1::Color& color, const Field& field) {
  if (color.has_a() && color.a() != 1)
    field.Refuse("has an alpha of {}; only the background may be transparent", color.a());
  return ToRgb(color, field);
}

Light ToLight(const v1::Light& wire, const Field& field) {
  Light light;
  if (wire.has_color()) light.color = ToOpaqueColor(wire.color(), field / "color");
  if (wire.has_direction()) {
    light.source = Direction(-Unit(ToDirection(wire.direction(), field / "direction")));
  } else if (wire.has_position()) {
    light.source = Point(ToVector(wire.position()));
  } else {
    field.Refuse("needs a direction or a position");
  }
  return light;
}

// Walks the hierarchy, adding each node and mesh to a scene.
class NodeMapper {
 public:
  NodeMapper(AssetCache& assets, ImageCodec& codec, Scene& scene)
      : assets_(assets), codec_(codec), scene_(scene) {}

  void AddNodes(const google::protobuf::RepeatedPtrField<v1::Node>& nodes, const Field& field,
                const Matrix4& world_from_parent, int depth) {
    if (depth > kMaxNodeDepth && !nodes.empty())
      field.Refuse("is nested more than {} deep", kMaxNodeDepth);
    for (int i = 0; i < nodes.size(); ++i) {
      const Field node = field[i];
      const Matrix4 world_from_node =
          world_from_parent * ToMatrix(nodes[i].transform(), node / "transform");
      CheckMagnitude(world_from_node, node / "transform");
      scene_.AddNode({nodes[i].name(), world_from_node});
      AddGeometry(nodes[i], node);
      AddNodes(nodes[i].children(), node / "children", world_from_node, depth + 1);
    }
  }

  void ReportMissingAssets() const {
    if (missing_.empty()) return;
    RequestError error(
        grpc::NOT_FOUND,
        fmt::format(
            "the server lacks {} of the scene's assets, such as {}; upload them and call again",
            missing_.size(), *missing_.begin()));
    std::copy_n(missing_.begin(), std::min(missing_.size(), kMostMissingAssetsListed),
                std::back_inserter(error.missing_assets));
    throw std::move(error);
  }

 private:
  void AddGeometry(const v1::Node& node, const Field& field) {
    const v1::Material& own = node.material();
    const Material material = ToMaterial(own, field / "material");
    if (node.has_mesh() || node.has_mesh_asset())
      AddMesh(MeshOf(node, field), material, {}, field, field / "material");

    for (int i = 0; i < node.model().parts_size(); ++i) {
      const v1::ModelPart& part = node.model().parts(i);
      const Field part_field = (field / "model" / "parts")[i];
      if (!part.has_mesh() && !part.has_mesh_asset())
        part_field.Refuse("needs a mesh or a mesh_asset");
      Material merged = ToMaterial(part.material(), part_field / "material");
      if (own.has_color()) merged.color = material.color;
      if (own.has_specular()) merged.specular = material.specular;
      if (own.has_shininess()) merged.shininess = material.shininess;
      if (own.has_texture()) merged.texture = material.texture;
      AddMesh(MeshOf(part, part_field), merged,
              ToMatrix(part.transform(), part_field / "transform"), part_field,
              (own.has_texture() ? field : part_field) / "material");
    }
  }

  void AddMesh(std::shared_ptr<const Mesh> mesh, const Material& material,
               const Matrix4& node_from_model, const Field& field, const Field& material_field) {
    if (!mesh) return;
    if (material.texture && !mesh->has_uvs() && !mesh->vertices().empty()) {
      (material_field / "texture").Refuse("needs texture coordinates, but the mesh has no uvs");
    }
    if (scene_.PrimitiveCount() + mesh->primitives().size() > Scene::kMaxPrimitives) {
      field.Refuse("takes the scene past the limit of {} primitives, counting every instance",
                   Scene::kMaxPrimitives);
    }
    scene_.AddInstance(std::move(mesh), material, node_from_model);
    CheckMagnitude(scene_.instances().back().world_from_model, field / "transform");
  }

  // Null if it is a missing asset.
  template <class NodeOrPart>
  std::shared_ptr<const Mesh> MeshOf(const NodeOrPart& owner, const Field& field) {
    if (owner.has_mesh()) return ToMesh(owner.mesh(), field / "mesh");
    return Find<Mesh>(owner.mesh_asset(), field / "mesh_asset", "a mesh");
  }

  Material ToMaterial(const v1::Material& wire, const Field& field) {
    Material material;
    if (wire.has_color()) material.color = ToOpaqueColor(wire.color(), field / "color");
    if (wire.has_specular()) material.specular = ToOpaqueColor(wire.specular(), field / "specular");
    if (wire.has_shininess()) material.shininess = wire.shininess();
    if (material.shininess < 0 || material.shininess > kMaxShininess) {
      (field / "shininess").Refuse("({}) must be from 0 to {}", material.shininess, kMaxShininess);
    }
    if (wire.texture().has_image()) {
      material.texture = ToTexture(wire.texture().image(), field / "texture" / "image", codec_);
    } else if (wire.texture().has_image_asset()) {
      material.texture = Find<Texture>(wire.texture().image_asset(),
                                       field / "texture" / "image_asset", "an image");
    } else if (wire.has_texture()) {
      (field / "texture").Refuse("needs an image or an image_asset or, in a scene file, a file");
    }
    return material;
  }

  template <class Content>
  std::shared_ptr<const Content> Find(const std::string& name, const Field& field,
                                      const char* kind) {
    CheckAssetName(name, field);
    const std::optional<Asset> asset = assets_.Find(name);
    if (!asset) {
      missing_.insert(name);
      return nullptr;
    }
    const auto* content = std::get_if<std::shared_ptr<const Content>>(&*asset);
    if (content == nullptr) field.Refuse("names an asset that is not {}", kind);
    return *content;
  }

  AssetCache& assets_;
  ImageCodec& codec_;
  Scene& scene_;
  std::set<std::string> missing_;
};

}  // namespace

Scene ToScene(const v1::Scene& wire, AssetCache& assets, ImageCodec& codec) {
  const Field field("scene");
  Scene scene;
  scene.background = ToRgb(wire.background(), field / "background");
  if (wire.background().has_a()) scene.background_alpha = wire.background().a();
  if (scene.background_alpha < 0 || scene.background_alpha > 1) {
    (field / "background")
        .Refuse("has an alpha of {}; it must be from 0 to 1", scene.background_alpha);
  }
  scene.ambient = ToOpaqueColor(wire.ambient(), field / "ambient");
  if (wire.lights_size() > kMaxLights)
    (field / "lights").Refuse("has {} lights; the limit is {}", wire.lights_size(), kMaxLights);
  for (int i = 0; i < wire.lights_size(); ++i)
    scene.lights.push_back(ToLight(wire.lights(i), (field / "lights")[i]));

  NodeMapper mapper(assets, codec, scene);
  mapper.AddNodes(wire.nodes(), field / "nodes", {}, 1);
  mapper.ReportMissingAssets();
  return scene;
}

}  // namespace frustum::server
