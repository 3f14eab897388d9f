// A bounding-volume hierarchy, split by the surface-area heuristic in bins: Wald, "On Fast
// Construction of SAH-based Bounding Volume Hierarchies" (2007).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/scene/float_box.h"

namespace frustum {

struct BvhItem {
  FloatBox box;
  uint32_t number;
};

struct alignas(32) BvhNode {
  // No leaf is deeper than this.
  static constexpr int kMaxDepth = 80;

  std::array<Float3, 2> bounds;  // The least and the greatest corner.
  uint32_t first;                // A leaf's first item, or the first of two children.
  uint16_t count;                // A leaf's items, or 0.
  uint16_t axis;                 // The axis along which the first child comes before the second.
};

// Reorders the items so that each leaf has a run of at most `leaf_size`. Node 0 is the root, unless
// there are no items. Runs on all threads, and the tree does not depend on their number.
// Areas are summed in floats, which coordinates of about 1 suit best.
std::vector<BvhNode> BuildBvh(std::span<BvhItem> items, size_t leaf_size);

}  // namespace frustum
