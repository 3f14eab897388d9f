#include "core/scene/octree.h"

#include <algorithm>
#include <array>

#include "core/work/checkpoint.h"

namespace frustum {
namespace {

constexpr size_t kMostItemsInLeaf = 12;
// Subdivision stops at this depth, or it would never end for items that are all at one point.
constexpr int kDeepestCube = 40;
// Stands in for the number of an octant, for an item that is too large for any and stays in the
// cube.
constexpr int kStays = 8;

int OctantOf(const Box& item, Vector3 center, double half_side) {
  if (!(MaxComponent(item.HalfSize()) <= half_side)) return kStays;
  const Vector3 p = item.Center();
  return (p.x > center.x ? 1 : 0) | (p.y > center.y ? 2 : 0) | (p.z > center.z ? 4 : 0);
}

}  // namespace

Octree::Octree(std::vector<Entry> items) {
  if (items.empty()) return;
  Box all;
  for (const Entry& item : items) {
    if (item.box.Bounded()) all.Include(item.box);
  }
  if (all.Empty()) all.Include(Vector3{});
  entries_.reserve(items.size() + items.size() / 3);
  root_count_ = Build(items, all.Center(), MaxComponent(all.HalfSize()), 0).count;
  entries_.shrink_to_fit();
}

Octree::Entry Octree::Build(std::span<Entry> items, Vector3 center, double half_side, int depth) {
  const bool is_leaf = items.size() <= kMostItemsInLeaf || depth == kDeepestCube;
  const auto octant_of = [&](const Entry& item) {
    Checkpoint();
    return is_leaf ? kStays : OctantOf(item.box, center, half_side);
  };
  const auto center_of = [&](int octant) {
    const Box unit = {{-1, -1, -1}, {1, 1, 1}};
    return center + half_side / 2 * unit.Corner(octant);
  };
  std::array<size_t, kStays + 1> sizes{};
  for (const Entry& item : items) ++sizes[octant_of(item)];
  // A cube with one child would only be one more to test.
  if (const int only = octant_of(items[0]); only != kStays && sizes[only] == items.size()) {
    return Build(items, center_of(only), half_side / 2, depth + 1);
  }
  std::ranges::stable_sort(items, {}, octant_of);

  Entry cube = {.first = static_cast<uint32_t>(entries_.size())};
  for (int octant = 0; octant < kStays; ++octant) cube.count += sizes[octant] != 0 ? 1 : 0;
  cube.count += static_cast<uint32_t>(sizes[kStays]);
  entries_.resize(entries_.size() + cube.count);
  size_t next = cube.first;
  const auto add = [&](const Entry& entry) {
    entries_[next++] = entry;
    cube.box.Include(entry.box);
    cube.triangles += entry.triangles;
  };
  for (int octant = 0; octant < kStays; ++octant) {
    const std::span<Entry> part = items.first(sizes[octant]);
    items = items.subspan(part.size());
    if (part.empty()) continue;
    add(part.size() == 1 ? part[0] : Build(part, center_of(octant), half_side / 2, depth + 1));
  }
  for (const Entry& item : items) add(item);
  return cube;
}

}  // namespace frustum
