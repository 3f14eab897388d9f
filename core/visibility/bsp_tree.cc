#include "core/visibility/bsp_tree.h"

#include <algorithm>
#include <functional>
#include <string>

#include "core/scene/outline.h"
#include "core/visibility/bsp_planes.h"
#include "core/visibility/unsuitable.h"
#include "core/work/checkpoint.h"

namespace frustum {

// Works from a stack of its own, since a convex mesh makes a tree as deep as it has faces.
class BspTree::Builder {
 public:
  Builder(BspTree& tree, const BspBudget& budget) : tree_(tree), budget_(budget) {}

  void Build(const Scene& scene) {
    if (scene.CountOf(Primitive::kTriangles) > budget_.triangles) {
      throw UnsuitableScene("takes at most " + std::to_string(budget_.triangles) +
                            " triangles, and the scene has " +
                            std::to_string(scene.CountOf(Primitive::kTriangles)));
    }
    Postpone(FacesOf(scene));
    while (!pending_.empty()) {
      auto [node, pieces] = std::move(pending_.back());
      pending_.pop_back();
      Divide(node, std::move(pieces));
    }
  }

 private:
  std::vector<BspPiece> FacesOf(const Scene& scene) {
    tree_.origin_ = BoundingSphere(scene).value_or(Sphere{}).center;
    std::vector<BspPiece> pieces;
    double size = 0;
    for (const Instance& instance : scene.instances()) {
      for (uint32_t t = 0; instance.HasOpaqueFaces() && t < instance.mesh->primitives().size();
           ++t) {
        Checkpoint();
        const auto [a, b, c] = FiniteCorners(instance, t, tree_.origin_);
        const Vector3 normal = Unit(AreaVector(a, b, c));
        if (normal == Vector3{} || !instance.mesh->HasArea(t)) continue;
        pieces.push_back({{a, b, c},
                          {normal.x, normal.y, normal.z, -Dot(normal, a)},
                          instance.first_primitive + t,
                          kNone});
        size = std::max({size, MaxComponent(Abs(a)), MaxComponent(Abs(b)), MaxComponent(Abs(c))});
      }
    }
    // A plane's thickness is far more than the rounding of doubles, and far less than any gap that
    // floats can state.
    thickness_ = 1e-11 * size + 1e-14 * MaxComponent(Abs(tree_.origin_));
    return pieces;
  }

  // Queues the pieces to be divided later, and returns the node that they will be under.
  uint32_t Postpone(std::vector<BspPiece> pieces) {
    if (pieces.empty()) return kNone;
    const auto node = static_cast<uint32_t>(tree_.nodes_.size());
    tree_.nodes_.emplace_back();
    pending_.emplace_back(node, std::move(pieces));
    return node;
  }

  void Divide(uint32_t number, std::vector<BspPiece> pieces) {
    Node node = {.plane = ChoosePlane(pieces, thickness_),
                 .first_polygon = static_cast<uint32_t>(tree_.polygons_.size())};
    std::vector<BspPiece> front;
    std::vector<BspPiece> back;
    for (BspPiece& piece : pieces) {
      Checkpoint();
      const PlaneSide side = SideOfPlane(piece, node.plane, thickness_);
      if (side == PlaneSide::kOn) {
        tree_.polygons_.push_back({piece.triangle, piece.last_cut});
      } else if (side == PlaneSide::kBoth) {
        front.push_back(Part(piece, number, node.plane, true));
        back.push_back(Part(piece, number, node.plane, false));
      } else {
        (side == PlaneSide::kFront ? front : back).push_back(std::move(piece));
      }
    }
    CheckBudget(pieces.size());

    // Of faces in one plane the first must show, as with a z-buffer, and so is painted last.
    const auto in_plane = std::span(tree_.polygons_).subspan(node.first_polygon);
    std::ranges::sort(in_plane, std::greater(), &Polygon::triangle);
    node.polygon_count = static_cast<uint32_t>(in_plane.size());
    node.front = Postpone(std::move(front));
    node.back = Postpone(std::move(back));
    tree_.nodes_[number] = node;
  }

  BspPiece Part(const BspPiece& whole, uint32_t node, Vector4 plane, bool front) {
    tree_.cuts_.push_back({node, whole.last_cut, front});
    return {PartInFront(whole.corners, (front ? 1.0 : -1.0) * plane, thickness_), whole.plane,
            whole.triangle, static_cast<uint32_t>(tree_.cuts_.size() - 1)};
  }

  void CheckBudget(size_t comparisons) {
    if (tree_.SplitCount() > budget_.splits) {
      throw UnsuitableScene("would cut this scene's triangles more than " +
                            std::to_string(budget_.splits) + " times");
    }
    if ((comparisons_ += comparisons) > budget_.comparisons) {
      throw UnsuitableScene("finds no planes that divide this scene's triangles evenly");
    }
  }

  BspTree& tree_;
  const BspBudget& budget_;
  double thickness_ = 0;
  size_t comparisons_ = 0;
  std::vector<std::pair<uint32_t, std::vector<BspPiece>>> pending_;
};

BspTree::BspTree(const Scene& scene, const BspBudget& budget) {
  Builder(*this, budget).Build(scene);
  nodes_.shrink_to_fit();
  cuts_.shrink_to_fit();
  polygons_.shrink_to_fit();
}

std::vector<BspTree::Polygon> BspTree::BackToFront(Vector4 center) const {
  std::vector<Polygon> order;
  order.reserve(polygons_.size());
  // Nodes whose far side is being walked, each with its near side.
  std::vector<std::pair<const Node*, uint32_t>> waiting;
  uint32_t next = nodes_.empty() ? kNone : 0;
  while (next != kNone || !waiting.empty()) {
    if (next != kNone) {
      const Node& node = nodes_[next];
      const bool eye_in_front = SideOf(next, center) > 0;
      waiting.emplace_back(&node, eye_in_front ? node.front : node.back);
      next = eye_in_front ? node.back : node.front;
      continue;
    }
    const auto [node, near_side] = waiting.back();
    waiting.pop_back();
    const auto first = polygons_.begin() + node->first_polygon;
    order.insert(order.end(), first, first + node->polygon_count);
    next = near_side;
  }
  return order;
}

size_t BspTree::ResidentBytes() const {
  return sizeof(BspTree) + nodes_.size() * sizeof(Node) + cuts_.size() * sizeof(Cut) +
         polygons_.size() * sizeof(Polygon);
}

}  // namespace frustum
