// A loose octree: Ulrich, "Loose Octrees" (2000). An item goes to the smallest cube that has its
// centre and is not much smaller than it, and a cube's bounds are then those of what it holds.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/math/bounds.h"

namespace frustum {

class Octree {
 public:
  // An item, or a cube with entries of its own.
  struct Entry {
    Box box;
    uint32_t triangles = 0;  // How many it holds, at any depth.
    uint32_t first = 0;      // Of a cube, its first entry. Of an item, whatever the caller likes.
    uint32_t count = 0;      // Of a cube, its entries. Of an item, 0.

    bool IsCube() const { return count != 0; }
  };

  Octree() = default;

  // Items with unbounded boxes stay in the root.
  explicit Octree(std::vector<Entry> items);

  std::span<const Entry> Root() const { return std::span(entries_).first(root_count_); }
  std::span<const Entry> Inside(const Entry& cube) const {
    return std::span(entries_).subspan(cube.first, cube.count);
  }

  size_t ResidentBytes() const { return entries_.size() * sizeof(Entry); }

 private:
  // Returns the cube that holds the items.
  Entry Build(std::span<Entry> items, Vector3 center, double half_side, int depth);

  std::vector<Entry> entries_;
  size_t root_count_ = 0;
};

}  // namespace frustum
