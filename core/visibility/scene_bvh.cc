#include "core/visibility/scene_bvh.h"

#include <string>
#include <unordered_map>

#include "core/scene/outline.h"
#include "core/viewing/transform.h"
#include "core/visibility/unsuitable.h"
#include "core/work/checkpoint.h"

namespace frustum {
namespace {

constexpr size_t kMostFacesInLeaf = 6;
constexpr size_t kMostTrianglesCopied = 8'000'000;

// `corners_of(number)` gives a triangle's corners in the tree's space.
template <class CornersOf>
void BuildFaces(const Mesh& mesh, const CornersOf& corners_of, MeshBvh& tree) {
  std::vector<BvhItem> items;
  items.reserve(mesh.triangles_with_area());
  for (uint32_t number = 0; number < mesh.primitives().size(); ++number) {
    if (!mesh.HasArea(number)) continue;
    Checkpoint();
    Box box;
    for (const Vector3 corner : corners_of(number)) box.Include(corner);
    items.push_back({{ToFloats(box.min), ToFloats(box.max)}, number});
  }
  tree.nodes = BuildBvh(items, kMostFacesInLeaf);
  tree.faces.reserve(items.size());
  for (const BvhItem& item : items) {
    Checkpoint();
    const auto [a, b, c] = corners_of(item.number);
    tree.faces.push_back({{ToFloats(a), ToFloats(b), ToFloats(c)}, item.number});
  }
}

// A matrix's inverse, if a ray can go through it in floats and still point the same way.
std::optional<Matrix4> WellConditionedInverse(const Matrix4& matrix) {
  constexpr double kWorstCondition = 1e3;
  const std::optional<Matrix4> inverse = IsAffine(matrix) ? Inverse(matrix) : std::nullopt;
  const auto stretch = [](const Matrix4& m) {
    return MaxComponent(Abs(Xyz(m.Column(0))) + Abs(Xyz(m.Column(1))) + Abs(Xyz(m.Column(2))));
  };
  if (!inverse || stretch(matrix) * stretch(*inverse) > kWorstCondition) return std::nullopt;
  return inverse;
}

Matrix4 MatrixInto(const UnitSpace& space) {
  return Scale({space.scale, space.scale, space.scale}) * Translate(-space.center);
}

Matrix4 MatrixOutOf(const UnitSpace& space) {
  return Translate(space.center) * Scale(Vector3{1, 1, 1} / space.scale);
}

}  // namespace

UnitSpace::UnitSpace(const Box& box) {
  if (box.Empty()) return;
  center = box.Center();
  const double size = MaxComponent(box.HalfSize());
  if (size > 1e-100) scale = std::ldexp(0.5, -std::ilogb(size));
}

MeshBvh::MeshBvh(const Mesh& mesh) : space(mesh.box()) {
  const auto corners_of = [&](uint32_t number) {
    const auto [a, b, c] = mesh.CornersOf(number);
    return std::array{space.From(a), space.From(b), space.From(c)};
  };
  BuildFaces(mesh, corners_of, *this);
}

MeshBvh::MeshBvh(const Instance& instance) {
  Box box;
  for (uint32_t number = 0; number < instance.mesh->primitives().size(); ++number) {
    Checkpoint();
    for (const Vector3 corner : FiniteCorners(instance, number, {})) box.Include(corner);
  }
  space = UnitSpace(box);
  const auto corners_of = [&](uint32_t number) {
    auto [a, b, c] = FiniteCorners(instance, number, space.center);
    if (instance.mirrored) std::swap(b, c);
    return std::array{space.scale * a, space.scale * b, space.scale * c};
  };
  BuildFaces(*instance.mesh, corners_of, *this);
}

bool SceneBvh::CopiesFacesOf(const Instance& instance) {
  return !WellConditionedInverse(instance.world_from_model);
}

SceneBvh::SceneBvh(const Scene& scene, const MeshTrees& mesh_trees, Faces faces) {
  std::unordered_map<const Mesh*, std::shared_ptr<const MeshBvh>> trees;
  std::vector<Placed> unordered;
  std::vector<Box> boxes;
  size_t copied = 0;
  for (const Instance& instance : scene.instances()) {
    const Mesh& mesh = *instance.mesh;
    if (mesh.triangles_with_area() == 0) continue;
    Checkpoint();
    if (faces == (instance.HasOpaqueFaces() ? Faces::kTransparent : Faces::kOpaque)) continue;
    if (const auto model_from_world = WellConditionedInverse(instance.world_from_model)) {
      std::shared_ptr<const MeshBvh>& tree = trees[&mesh];
      if (!tree) tree = mesh_trees ? mesh_trees(mesh) : std::make_shared<MeshBvh>(mesh);
      unordered.push_back(
          {tree, *model_from_world, instance.first_primitive, instance.material.cull});
      boxes.push_back(WorldBox(instance));
    } else {
      if ((copied += mesh.primitives().size()) > kMostTrianglesCopied) {
        throw UnsuitableScene("takes at most " + std::to_string(kMostTrianglesCopied) +
                              " triangles under flattening or projective transforms");
      }
      const auto tree = std::make_shared<MeshBvh>(instance);
      const Matrix4 world_from_tree = MatrixOutOf(tree->space);
      unordered.push_back({tree, {}, instance.first_primitive, instance.material.cull});
      boxes.push_back({Xyz(world_from_tree * Point(ToVector(tree->nodes[0].bounds[0]))),
                       Xyz(world_from_tree * Point(ToVector(tree->nodes[0].bounds[1])))});
    }
    box.Include(boxes.back());
  }

  space = UnitSpace(box);
  std::vector<BvhItem> items;
  for (uint32_t i = 0; i < boxes.size(); ++i) {
    items.push_back({{ToFloats(space.From(boxes[i].min)), ToFloats(space.From(boxes[i].max))}, i});
  }
  nodes = BuildBvh(items, 1);
  for (const BvhItem& item : items) {
    Placed& placed = instances.emplace_back(std::move(unordered[item.number]));
    placed.tree_from_scene =
        MatrixInto(placed.tree->space) * placed.tree_from_scene * MatrixOutOf(space);
  }
}

}  // namespace frustum
