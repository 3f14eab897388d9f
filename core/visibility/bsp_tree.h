// Fuchs, Kedem and Naylor, "On Visible Surface Generation by A Priori Tree Structures" (1980).
#pragma once

#include <cstdint>
#include <vector>

#include "core/scene/scene.h"

namespace frustum {

struct BspBudget {
  size_t triangles = 500'000;
  size_t splits = 1'000'000;
  // Comparisons of a polygon against a plane. A scene can need a great many of them and no split.
  size_t comparisons = 200'000'000;
};

// The faces of a scene, cut so that they have a strict order from every eye.
class BspTree {
 public:
  static constexpr uint32_t kNone = ~uint32_t{0};

  struct Node {
    Vector4 plane;  // A unit normal and an offset, for points counted from origin().
    uint32_t front = kNone, back = kNone;
    // The polygons in the plane, in the order in which to paint them.
    uint32_t first_polygon = 0, polygon_count = 0;
  };

  // One side of a split. A polygon is its triangle, less what each of its cuts took away.
  struct Cut {
    uint32_t node;
    uint32_t earlier;  // The cut before this one, or kNone.
    bool keeps_front;
  };

  struct Polygon {
    PrimitiveId triangle;
    uint32_t last_cut;
  };

  // Throws UnsuitableScene as soon as it is past the budget.
  explicit BspTree(const Scene& scene, const BspBudget& budget = {});

  // The polygons in the order to paint them in, for a centre of projection such as
  // Camera::CenterOfProjection gives.
  std::vector<Polygon> BackToFront(Vector4 center) const;

  // The plane's value at a point of the world: positive in front of it.
  double SideOf(uint32_t node, Vector4 point) const {
    return Dot(nodes_[node].plane, point - point.w * Direction(origin_));
  }

  const Cut& cut(uint32_t number) const { return cuts_[number]; }
  size_t NodeCount() const { return nodes_.size(); }
  size_t SplitCount() const { return cuts_.size() / 2; }
  size_t ResidentBytes() const;

 private:
  class Builder;

  Vector3 origin_;
  std::vector<Node> nodes_;  // The root is first.
  std::vector<Cut> cuts_;
  std::vector<Polygon> polygons_;
};

}  // namespace frustum
