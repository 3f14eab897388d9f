#include "client/formats/model/helper/gltf/hierarchy.h"

namespace frustum::client::gltf {
namespace {

// glTF's numbers are floats. Only a translation keeps more digits, and only where a float would be
// coarser than 4 mm, as on a map of the Earth.
Matrix ParentFromNode(const Json& node) {
  constexpr double kFarOff = 65'536;
  Matrix matrix = Matrix::FromParts(node["translation"].Numbers<3>({0, 0, 0}),
                                    node["rotation"].Numbers<4>({0, 0, 0, 1}),
                                    node["scale"].Numbers<3>({1, 1, 1}));
  if (node["matrix"]) matrix = Matrix::FromColumns(node["matrix"].Numbers<16>({}).data());
  for (auto& row : matrix.rows) {
    for (int j = 0; j < 4; ++j) {
      if (j < 3 || std::abs(row[j]) < kFarOff) row[j] = static_cast<float>(row[j]);
    }
  }
  return matrix;
}

}  // namespace

Hierarchy::Hierarchy(const Document& document) : list_(document["nodes"]), nodes_(list_.size()) {
  std::vector<size_t> parents_left(nodes_.size());
  std::vector<size_t> a_parent(nodes_.size());
  for (size_t i = 0; i < nodes_.size(); ++i) {
    const Json node = list_.Item(i);
    nodes_[i].model_from_node = nodes_[i].parent_from_node = ParentFromNode(node);
    nodes_[i].visible = node.Extension("KHR_node_visibility")["visible"].Flag(true);
    for (const Json& child : node["children"].Items())
      ++parents_left[nodes_[i].children.emplace_back(child.IndexInto(list_))];
  }
  for (size_t i = 0; i < nodes_.size(); ++i) {
    if (parents_left[i] == 0) roots_.push_back(i);
  }
  // Kahn's topological sort, which never reaches a node in or below a cycle.
  for (std::vector<size_t> ready = roots_; !ready.empty();) {
    const Node& parent = nodes_[ready.back()];
    ready.pop_back();
    for (const size_t child : parent.children) {
      nodes_[child].model_from_node = parent.model_from_node * nodes_[child].parent_from_node;
      if (--parents_left[child] == 0) ready.push_back(child);
    }
  }
  std::optional<size_t> unreached;
  for (size_t i = 0; i < nodes_.size(); ++i) {
    if (parents_left[i] == 0) continue;
    unreached = i;
    for (const size_t child : nodes_[i].children) a_parent[child] = i;
  }
  if (!unreached) return;
  // Climbing as many steps as there are nodes ends inside the cycle.
  for (size_t step = 0; step < nodes_.size(); ++step) unreached = a_parent[*unreached];
  list_.Item(*unreached).Refuse("is its own ancestor");
}

std::vector<PlacedNode> Hierarchy::Walk(const Json& scene) const {
  // Nodes with two parents can double the walk at each level.
  constexpr size_t kMostRepeats = 200'000;
  std::vector<size_t> roots = scene ? std::vector<size_t>() : roots_;
  for (const Json& root : scene["nodes"].Items()) roots.push_back(root.IndexInto(list_));

  std::vector<PlacedNode> placed;
  std::vector<PlacedNode> pending;
  const auto push = [&](const std::vector<size_t>& children, const PlacedNode& parent) {
    if (placed.size() + pending.size() + children.size() > nodes_.size() + kMostRepeats)
      list_.Refuse("are no tree: more than {} places repeat a node", kMostRepeats);
    for (const size_t child : children)
      pending.push_back({child, parent.model_from_node * nodes_[child].parent_from_node,
                         parent.visible && nodes_[child].visible});
    // The first child is to be taken next.
    std::reverse(pending.end() - std::ssize(children), pending.end());
  };
  push(roots, {.visible = true});
  while (!pending.empty()) {
    const PlacedNode& node = placed.emplace_back(pending.back());
    pending.pop_back();
    if (!node.model_from_node.IsFinite())
      list_.Item(node.index).Refuse("has a transform that is not finite");
    push(nodes_[node.index].children, node);
  }
  return placed;
}

std::vector<Matrix> InstancesOf(const Json& node, Document& document, Buffers& buffers) {
  static const std::map<std::string, size_t> kWidths = {
      {"TRANSLATION", 3}, {"ROTATION", 4}, {"SCALE", 3}};
  const Json attributes = node.Extension("EXT_mesh_gpu_instancing")["attributes"];
  std::map<std::string, Elements> lists;
  std::optional<size_t> count;
  for (const std::string& name : attributes.Keys()) {
    if (name.starts_with("_COLOR"))
      document.Warn("EXT_mesh_gpu_instancing: the colours of instances are not drawn");
    if (!kWidths.contains(name)) continue;
    const Elements& list = lists[name] = ReadAccessor(attributes[name], document, buffers);
    if (list.width != kWidths.at(name) || !list.IsFinite())
      attributes[name].Refuse("must have {} finite numbers for each instance", kWidths.at(name));
    if (count.value_or(list.size()) != list.size())
      attributes[name].Refuse("has {} instances, and another attribute {}", list.size(), *count);
    count = list.size();
  }
  std::vector<Matrix> instances(count.value_or(1));
  for (size_t i = 0; count && i < *count; ++i) {
    const auto numbers = [&](const char* name, auto otherwise) {
      if (const auto list = lists.find(name); list != lists.end())
        std::copy_n(list->second[i], otherwise.size(), otherwise.begin());
      return otherwise;
    };
    instances[i] = Matrix::FromParts(numbers("TRANSLATION", Point{}),
                                     Normalized(numbers("ROTATION", Quaternion{})),
                                     numbers("SCALE", Point{1, 1, 1}));
  }
  return instances;
}

}  // namespace frustum::client::gltf
