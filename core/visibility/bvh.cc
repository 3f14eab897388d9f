#include "core/visibility/bvh.h"

#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <atomic>
#include <limits>
#include <memory>

#include "core/work/checkpoint.h"

namespace frustum {
namespace {

constexpr int kSahBins = 16;
// From this depth on nodes are halved by count, which 32 more levels are enough for.
constexpr int kDeepestSahSplit = BvhNode::kMaxDepth - 32;
constexpr size_t kLeastItemsInParallel = 4096;
// The cost of entering a node, where testing one item costs 1.
constexpr float kCostOfNode = 1.5F;
constexpr float kNoCost = std::numeric_limits<float>::infinity();

float TwiceCenter(const BvhItem& item, int axis) { return item.box.min[axis] + item.box.max[axis]; }

// Items go to the first child if their bin along the axis is below `bin`.
struct SahSplit {
  int BinOf(const BvhItem& item) const {
    return std::min(static_cast<int>((TwiceCenter(item, axis) - low) * scale), kSahBins - 1);
  }

  int axis = 0;
  float low = 0, scale = 0;
  int bin = 0;
  float cost = kNoCost;
};

SahSplit BestSplitAlong(int axis, std::span<const BvhItem> items, const FloatBox& centers) {
  const float size = centers.max[axis] - centers.min[axis];
  if (size < 1e-30F) return {};
  SahSplit split = {axis, centers.min[axis], kSahBins / size};
  std::array<FloatBox, kSahBins> boxes;
  std::array<uint32_t, kSahBins> counts{};
  for (const BvhItem& item : items) {
    Checkpoint();
    const int bin = split.BinOf(item);
    boxes[bin].Include(item.box);
    ++counts[bin];
  }
  // The first and the last bin are never empty.
  std::array<float, kSahBins> cost_from{};
  FloatBox side;
  for (uint32_t bin = kSahBins, count = 0; bin-- > 1;) {
    side.Include(boxes[bin]);
    cost_from[bin] = side.HalfArea() * static_cast<float>(count += counts[bin]);
  }
  side = {};
  for (uint32_t bin = 1, count = 0; bin < kSahBins; ++bin) {
    side.Include(boxes[bin - 1]);
    const float cost =
        side.HalfArea() * static_cast<float>(count += counts[bin - 1]) + cost_from[bin];
    if (cost >= split.cost) continue;
    split.cost = cost;
    split.bin = static_cast<int>(bin);
  }
  return split;
}

class BvhBuilder {
 public:
  BvhBuilder(std::span<BvhItem> items, size_t leaf_size)
      : items_(items),
        leaf_size_(leaf_size),
        nodes_(std::make_unique_for_overwrite<BvhNode[]>(2 * items.size())) {}

  std::vector<BvhNode> Build() {
    Split(nodes_[0], items_, 0);
    return {nodes_.get(), nodes_.get() + node_count_.load()};
  }

 private:
  void Split(BvhNode& node, std::span<BvhItem> items, int depth) {
    FloatBox bounds;
    FloatBox centers;
    for (const BvhItem& item : items) {
      Checkpoint();
      bounds.Include(item.box);
      const Float3 center = {TwiceCenter(item, 0), TwiceCenter(item, 1), TwiceCenter(item, 2)};
      centers.Include(center);
    }
    SahSplit best;
    for (int axis = 0; axis < 3 && depth < kDeepestSahSplit; ++axis) {
      const SahSplit split = BestSplitAlong(axis, items, centers);
      if (split.cost < best.cost) best = split;
    }
    const float leaf_cost = bounds.HalfArea() * (static_cast<float>(items.size()) - kCostOfNode);
    if (items.size() <= leaf_size_ && leaf_cost <= best.cost) {
      node = {{bounds.min, bounds.max},
              static_cast<uint32_t>(items.data() - items_.data()),
              static_cast<uint16_t>(items.size()),
              0};
      return;
    }

    const auto goes_first = [&](const BvhItem& item) { return best.BinOf(item) < best.bin; };
    const size_t middle =
        best.cost == kNoCost
            ? items.size() / 2
            : std::partition(items.begin(), items.end(), goes_first) - items.begin();
    node = {
        {bounds.min, bounds.max}, node_count_.fetch_add(2), 0, static_cast<uint16_t>(best.axis)};
    const auto first = [&] { Split(nodes_[node.first], items.first(middle), depth + 1); };
    const auto second = [&] { Split(nodes_[node.first + 1], items.subspan(middle), depth + 1); };
    if (items.size() >= kLeastItemsInParallel) return tbb::parallel_invoke(first, second);
    first();
    second();
  }

  const std::span<BvhItem> items_;
  const size_t leaf_size_;
  const std::unique_ptr<BvhNode[]> nodes_;
  std::atomic<uint32_t> node_count_ = 1;
};

}  // namespace

std::vector<BvhNode> BuildBvh(std::span<BvhItem> items, size_t leaf_size) {
  if (items.empty()) return {};
  return BvhBuilder(items, leaf_size).Build();
}

}  // namespace frustum
