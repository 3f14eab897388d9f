#pragma once

#include "client/formats/model/helper/gltf/accessor.h"
#include "client/formats/model/helper/gltf/matrix.h"

namespace frustum::client::gltf {

struct PlacedNode {
  size_t index;
  Matrix model_from_node;
  bool visible;  // By KHR_node_visibility, its own and its ancestors'.
};

// The nodes of a file, and where they are. Throws a Failure for a cycle.
class Hierarchy {
 public:
  explicit Hierarchy(const Document& document);

  // The nodes of a scene, depth first with parents first. An absent scene stands for all nodes
  // that have no parent. A node with two parents, which glTF forbids, comes once for each.
  std::vector<PlacedNode> Walk(const Json& scene) const;

  // Also for a node that is in no scene, as a joint may be.
  const Matrix& ModelFromNode(size_t index) const { return nodes_[index].model_from_node; }

 private:
  struct Node {
    Matrix parent_from_node, model_from_node;
    std::vector<size_t> children;
    bool visible = true;
  };

  Json list_;
  std::vector<Node> nodes_;
  std::vector<size_t> roots_;
};

// The transforms of EXT_mesh_gpu_instancing, from each instance to the node. A node without it has
// one instance, the identity.
std::vector<Matrix> InstancesOf(const Json& node, Document& document, Buffers& buffers);

}  // namespace frustum::client::gltf
