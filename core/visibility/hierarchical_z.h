// Greene, Kass and Miller, "Hierarchical Z-Buffer Visibility" (1993).
//
// Each tile walks the octree front to back, and asks its own z-pyramid whether a cube is hidden
// before it looks inside. The scene's octree holds instances, and each of those has its mesh's
// octree of clusters, so the tree does not grow with the instances of a mesh.
#pragma once

#include "core/scene/octree.h"
#include "core/visibility/method.h"

namespace frustum {

// An octree of the instances that have opaque faces, in world space. An item's `first` is the
// instance's number.
Octree BuildSceneOctree(const Scene& scene);

// The method gives exactly the plain z-buffer's depths and primitives.
std::unique_ptr<VisibilityMethod> MakeHierarchicalZ(const View& view, const Octree& octree);

}  // namespace frustum
