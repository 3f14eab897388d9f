#include "server/jobs/tree_cache.h"

#include <unordered_map>

#include "core/visibility/bsp_tree.h"
#include "core/visibility/scene_bvh.h"
#include "core/visibility/unsuitable.h"
#include "frustum/contract.h"
#include "server/request_error.h"

namespace frustum::server {
namespace {

template <typename T>
std::string_view RawBytes(std::span<const T> values) {
  return {reinterpret_cast<const char*>(values.data()), values.size_bytes()};
}

std::string KeyOf(const Mesh& mesh) {
  if (!mesh.name().empty()) return mesh.name();
  return AssetName(RawBytes(mesh.vertices())) + AssetName(RawBytes(mesh.primitives()));
}

std::string KeyOf(const Scene& scene) {
  std::unordered_map<const Mesh*, std::string> mesh_keys;
  std::string geometry;
  for (const Instance& instance : scene.instances()) {
    if (!instance.HasFaces()) continue;
    std::string& key = mesh_keys[instance.mesh.get()];
    if (key.empty()) key = KeyOf(*instance.mesh);
    geometry += fmt::format("{} {} ", key, instance.first_primitive);
    geometry += RawBytes<double>(instance.world_from_model.values);
  }
  return AssetName(geometry);
}

template <class Tree, class Source>
std::shared_ptr<const Tree> FindOrBuild(const char* kind, const Source& source, AssetCache& cache,
                                        const std::stop_token& stop) {
  return cache.FindOrDerive<Tree>(kind + KeyOf(source), [&] {
    auto tree = std::make_shared<const Tree>(source, stop);
    ThrowIfStopped(stop);
    return tree;
  });
}

}  // namespace

SceneTrees TreesFor(const Scene& scene, const RenderOptions& options, AssetCache& cache,
                    const std::stop_token& stop) {
  SceneTrees trees;
  const bool is_bsp = options.visibility == Visibility::kBsp;
  try {
    if (NeedsBspTree(options)) trees.bsp = FindOrBuild<BspTree>("bsp:", scene, cache, stop);
    if (NeedsBvh(options)) {
      trees.bvh = std::make_shared<SceneBvh>(scene, stop, [&](const Mesh& mesh) {
        return FindOrBuild<MeshBvh>("bvh:", mesh, cache, stop);
      });
    }
    trees.Complete(scene, options, stop);
  } catch (const UnsuitableScene& reason) {
    Field("options.visibility")
        .Refuse("({}) {}; use hierarchical_z", is_bsp ? "bsp" : "ray_cast", reason.what());
  }
  ThrowIfStopped(stop);
  return trees;
}

}  // namespace frustum::server
