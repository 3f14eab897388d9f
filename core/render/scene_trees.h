#pragma once

#include <memory>

#include "core/pipeline/options.h"
#include "core/scene/scene.h"

namespace frustum {

class BspTree;
class GroundShadow;
class Octree;
struct SceneBvh;

// The method that options come down to for a scene: never kAuto.
Visibility MethodFor(const Scene& scene, const RenderOptions& options);

inline bool NeedsBspTree(const RenderOptions& options) {
  return options.visibility == Visibility::kBsp && options.polygon_mode != PolygonMode::kWireframe;
}

inline bool NeedsBvh(const RenderOptions& options) {
  return options.visibility == Visibility::kRayCast &&
         options.polygon_mode != PolygonMode::kWireframe;
}

// Only a camera with a lens uses it, but trees are kept from camera to camera.
inline bool NeedsTransparentBvh(const Scene& scene, const RenderOptions& options) {
  return NeedsBvh(options) && scene.HasTransparentFaces();
}

inline bool NeedsShadowCasters(const Scene& scene, const RenderOptions& options) {
  return scene.HasShadows() && options.outputs.HasColors() && IsLit(options.shading) &&
         options.polygon_mode == PolygonMode::kFill;
}

inline bool NeedsGroundShadow(const Scene& scene, const RenderOptions& options) {
  return scene.ground_shadow_opacity > 0 && options.outputs.HasColors() && IsLit(options.shading) &&
         options.polygon_mode == PolygonMode::kFill;
}

// What the visibility methods know about one scene's geometry, and keep from camera to camera.
struct SceneTrees {
  // Builds what these options need and is not yet here. Throws UnsuitableScene.
  void Complete(const Scene& scene, const RenderOptions& options);

  bool AreCompleteFor(const Scene& scene, const RenderOptions& options) const;

  std::shared_ptr<const Octree> octree;
  std::shared_ptr<const BspTree> bsp;
  std::shared_ptr<const SceneBvh> bvh, transparent_bvh, shadow_casters;
  std::shared_ptr<const GroundShadow> ground_shadow;
};

}  // namespace frustum
