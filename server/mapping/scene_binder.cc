#include "server/mapping/scene_binder.h"

#include "server/mapping/environment.h"

namespace frustum::server {

Field BoundScene::FieldOf(int node) const {
  const StatedNode& own = stated->nodes[node];
  return (own.parent < 0 ? field / "nodes" : FieldOf(own.parent) / "children")[own.place];
}

Field BoundScene::FieldOf(int node, uint32_t part) const {
  const StatedNode& own = stated->nodes[node];
  if (!own.has_model) return FieldOf(node);
  return (FieldOf(node) / "model" / "parts")[static_cast<int>(part - own.first_part)];
}

template <class Content>
std::shared_ptr<const Content> SceneBinder::Resolve(const Source<Content>& source,
                                                    const BoundScene& scene, const char* kind) {
  Checkpoint();
  // What came with the scene shares in it, which is how the cache knows that the scene is in use.
  if (source.content) return {scene.stated, source.content.get()};
  return assets_.Find<Content>(source.asset, scene.field / source.path, kind);
}

BoundScene SceneBinder::Bind(std::shared_ptr<const StatedScene> stated, const Field& field) {
  BoundScene scene = {std::move(stated), field};
  if (!scene.stated) return scene;
  const auto& [surroundings, lights, environment, nodes, parts, meshes, images] = *scene.stated;
  size_t maps = 0;
  for (const StatedPart& part : parts)
    maps += part.material.maps.empty() ? 0 : RowOf(part.material.maps.back().map) + 1;
  context_.Hold(sizeof(BoundScene) + sizeof(TextureMap) * maps + sizeof(Light) * lights.size() +
                sizeof(Material) * parts.size() +
                sizeof(std::shared_ptr<const Mesh>) * (meshes.size() + images.size()));
  scene.surroundings = surroundings;
  scene.surroundings.lights.reserve(lights.size());
  for (const auto& [light, states_shadows] : lights) {
    scene.surroundings.lights.push_back(light);
    if (!states_shadows) scene.surroundings.lights.back().shadows = options_.shadows();
  }
  if (environment) {
    scene.surroundings.environment.map = environment->content || !environment->asset.empty()
                                             ? Resolve(*environment, scene, "an environment")
                                             : CachedStudio(context_);
  }
  scene.meshes.reserve(meshes.size());
  for (const Source<Mesh>& mesh : meshes) scene.meshes.push_back(Resolve(mesh, scene, "a mesh"));
  std::vector<std::shared_ptr<const Texture>> textures;
  textures.reserve(images.size());
  for (const Source<Texture>& image : images) textures.push_back(Resolve(image, scene, "an image"));
  if (!assets_.AnyMissing()) BindParts(textures, scene);
  return scene;
}

void SceneBinder::BindParts(MaterialBinder::Images images, BoundScene& scene) {
  constexpr size_t kMaxHomogeneousPrimitives = 100'000;
  const StatedScene& stated = *scene.stated;
  int node = 0;
  uint32_t part = 0;
  const std::function<Field()> material_field = [&] {
    return (stated.nodes[node].has_texture ? scene.FieldOf(node) : scene.FieldOf(node, part)) /
           "material";
  };
  scene.materials.reserve(stated.parts.size());
  for (; part < stated.parts.size(); ++part) {
    context_.ThrowIfStopped();
    while (stated.nodes[node].end_part <= part) ++node;
    const StatedMaterial& material = stated.parts[part].material;
    const Mesh& mesh = *scene.MeshOf(part);
    materials_.CheckFits(material, mesh, material_field);
    const size_t primitives = mesh.primitives().size();
    if ((scene.primitive_count += primitives) > PrimitiveLimit(context_.limits))
      CheckPrimitiveCount(scene.primitive_count, scene.FieldOf(node, part), context_.limits);
    if (!mesh.w().empty() && primitives > kMaxHomogeneousPrimitives) {
      (scene.FieldOf(node, part) / "mesh" / "w")
          .Refuse("is for at most {} primitives, and the mesh has {}", kMaxHomogeneousPrimitives,
                  primitives);
    }
    scene.materials.push_back(materials_.Bind(material, mesh, images));
    const size_t map_bytes = scene.materials.back().maps.all().size_bytes();
    const size_t instances = mesh.w().empty() ? 1 : primitives;
    scene.instance_count += instances;
    scene.posed_bytes += instances * (sizeof(Instance) + map_bytes);
  }
  for (const StatedNode& each : stated.nodes) scene.posed_bytes += sizeof(Node) + each.name.size();
}

}  // namespace frustum::server
