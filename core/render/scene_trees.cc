#include "core/render/scene_trees.h"

#include "core/render/ground_shadow.h"
#include "core/visibility/bsp_tree.h"
#include "core/visibility/hierarchical_z.h"
#include "core/visibility/scene_bvh.h"

namespace frustum {

Visibility MethodFor(const Scene& scene, const RenderOptions& options) {
  // So few triangles cannot hide enough of each other to pay for the pyramid's upkeep.
  constexpr uint64_t kMostTrianglesUnsorted = 16;
  if (!options.depth_test) return Visibility::kZBuffer;
  if (options.visibility != Visibility::kAuto) return options.visibility;
  return scene.CountOf(Primitive::kTriangles) <= kMostTrianglesUnsorted
             ? Visibility::kZBuffer
             : Visibility::kHierarchicalZ;
}

void SceneTrees::Complete(const Scene& scene, const RenderOptions& options) {
  if (MethodFor(scene, options) == Visibility::kHierarchicalZ && !octree) {
    octree = std::make_shared<Octree>(BuildSceneOctree(scene));
  }
  if (NeedsBspTree(options) && !bsp) bsp = std::make_shared<BspTree>(scene);
  if (NeedsBvh(options) && !bvh) bvh = std::make_shared<SceneBvh>(scene);
  if (NeedsTransparentBvh(scene, options) && !transparent_bvh)
    transparent_bvh = std::make_shared<SceneBvh>(scene, nullptr, SceneBvh::Faces::kTransparent);
  if (NeedsShadowCasters(scene, options) && !shadow_casters)
    shadow_casters = std::make_shared<SceneBvh>(scene, nullptr, SceneBvh::Faces::kAll);
  if (NeedsGroundShadow(scene, options) && !ground_shadow)
    ground_shadow = std::make_shared<GroundShadow>(scene);
}

bool SceneTrees::AreCompleteFor(const Scene& scene, const RenderOptions& options) const {
  return (octree || MethodFor(scene, options) != Visibility::kHierarchicalZ) &&
         (bsp || !NeedsBspTree(options)) && (bvh || !NeedsBvh(options)) &&
         (transparent_bvh || !NeedsTransparentBvh(scene, options)) &&
         (shadow_casters || !NeedsShadowCasters(scene, options)) &&
         (ground_shadow || !NeedsGroundShadow(scene, options));
}

}  // namespace frustum
