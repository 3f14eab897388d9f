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
  return AssetName(RawBytes(mesh.vertices()), Checkpoint) +
         AssetName(RawBytes(mesh.primitives()), Checkpoint);
}

std::string KeyOf(const Scene& scene) {
  std::unordered_map<const Mesh*, std::string> mesh_keys;
  std::string geometry;
  for (const Instance& instance : scene.instances()) {
    if (!instance.HasOpaqueFaces()) continue;
    std::string& key = mesh_keys[instance.mesh.get()];
    if (key.empty()) key = KeyOf(*instance.mesh);
    geometry += fmt::format("{} {} ", key, instance.first_primitive);
    geometry += RawBytes<double>(instance.world_from_model.values);
  }
  return AssetName(geometry, Checkpoint);
}

// Finds a tree in the asset cache, or builds it. `bytes` is about the most memory that building
// takes.
template <class Tree, class Source>
std::shared_ptr<const Tree> FindOrBuild(const char* kind, const Source& source, size_t bytes,
                                        JobContext& context) {
  return context.FindOrDerive<Tree>(kind + KeyOf(source), [&] {
    const JobContext::Loan loan(context, bytes);
    return std::make_shared<const Tree>(source);
  });
}

std::shared_ptr<const SceneBvh> BvhOf(const Scene& scene, SceneBvh::Faces faces,
                                      JobContext& context) {
  constexpr size_t kBytesPerFace = 160;
  for (const Instance& instance : scene.instances()) {
    context.Hold(2 * sizeof(SceneBvh::Placed) +
                 (SceneBvh::CopiesFacesOf(instance)
                      ? kBytesPerFace * instance.mesh->triangles_with_area()
                      : 0));
  }
  return std::make_shared<SceneBvh>(
      scene,
      [&](const Mesh& mesh) {
        return FindOrBuild<MeshBvh>("bvh:", mesh, kBytesPerFace * mesh.triangles_with_area(),
                                    context);
      },
      faces);
}

// How far splits multiply the polygons is known only afterwards, but it is bounded.
size_t BytesToBuildBsp(const Scene& scene) {
  constexpr size_t kBytesPerPolygon = 250;
  const BspBudget budget;
  const size_t triangles = std::min<size_t>(scene.CountOf(Primitive::kTriangles), budget.triangles);
  return kBytesPerPolygon * (triangles + std::min<size_t>(triangles * triangles, budget.splits));
}

}  // namespace

SceneTrees TreesFor(const Scene& scene, const RenderOptions& options, JobContext& context,
                    SceneTrees trees) {
  try {
    if (NeedsBspTree(options) && !trees.bsp)
      trees.bsp = FindOrBuild<BspTree>("bsp:", scene, BytesToBuildBsp(scene), context);
    if (NeedsBvh(options) && !trees.bvh)
      trees.bvh = BvhOf(scene, SceneBvh::Faces::kOpaque, context);
    if (NeedsTransparentBvh(scene, options) && !trees.transparent_bvh)
      trees.transparent_bvh = BvhOf(scene, SceneBvh::Faces::kTransparent, context);
  } catch (const UnsuitableScene& reason) {
    Field("options.visibility")
        .Refuse("({}) {}; use hierarchical_z", NeedsBspTree(options) ? "bsp" : "ray_cast",
                reason.what());
  }
  try {
    if (NeedsShadowCasters(scene, options) && !trees.shadow_casters)
      trees.shadow_casters = BvhOf(scene, SceneBvh::Faces::kAll, context);
  } catch (const UnsuitableScene& reason) {
    Field("scene.lights").Refuse("cast shadows, and tracing those {}", reason.what());
  }
  trees.Complete(scene, options);
  return trees;
}

std::shared_ptr<const SceneBvh> TreeOfAllFaces(const Scene& scene, JobContext& context) {
  try {
    return BvhOf(scene, SceneBvh::Faces::kAll, context);
  } catch (const UnsuitableScene& reason) {
    Field("scene").Refuse("cannot be traced, since that {}", reason.what());
  }
}

}  // namespace frustum::server
