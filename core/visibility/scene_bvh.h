// Two levels of hierarchy: one over the instances, and one for each mesh however often it is used.
#pragma once

#include <functional>
#include <memory>

#include "core/scene/scene.h"
#include "core/visibility/bvh.h"

namespace frustum {

// Moves and scales a box to about the cube from -1 to 1, where floats serve it best.
struct UnitSpace {
  UnitSpace() = default;
  explicit UnitSpace(const Box& box);

  Vector3 From(Vector3 point) const { return scale * (point - center); }

  Vector3 center;
  double scale = 1;  // A power of two.
};

struct MeshBvh {
  struct Face {
    std::array<Float3, 3> corners;
    uint32_t number;  // In the mesh.
  };

  // Builds the tree in the mesh's own space.
  explicit MeshBvh(const Mesh& mesh);
  // Builds it in world space, for a model matrix that rays cannot be taken back through. Throws
  // UnsuitableScene.
  explicit MeshBvh(const Instance& instance);

  size_t ResidentBytes() const {
    return sizeof(MeshBvh) + nodes.size() * sizeof(BvhNode) + faces.size() * sizeof(Face);
  }

  UnitSpace space;
  std::vector<BvhNode> nodes;
  std::vector<Face> faces;  // In `space`, and in the order of the leaves.
};

struct SceneBvh {
  // Lets a caller keep the meshes' trees from one scene to the next. Asked once for each mesh.
  using MeshTrees = std::function<std::shared_ptr<const MeshBvh>(const Mesh&)>;

  enum class Faces { kOpaque, kTransparent, kAll };

  struct Placed {
    std::shared_ptr<const MeshBvh> tree;
    Matrix4 tree_from_scene;  // Between the two unit spaces.
    PrimitiveId first_primitive;
    std::optional<Cull> cull;  // Its material's.
  };

  // Throws UnsuitableScene.
  explicit SceneBvh(const Scene& scene, const MeshTrees& mesh_trees = {},
                    Faces faces = Faces::kOpaque);

  // Whether an instance needs a tree of its own, and cannot share its mesh's.
  static bool CopiesFacesOf(const Instance& instance);

  Box box;  // In the world.
  UnitSpace space;
  std::vector<BvhNode> nodes;
  std::vector<Placed> instances;  // In the order of the leaves.
};

}  // namespace frustum
