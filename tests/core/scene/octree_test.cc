#include "core/scene/octree.h"

#include <gtest/gtest.h>

#include "tests/support/random.h"

namespace frustum::test {
namespace {

// Returns the box of the entries, after counting their items and checking their cubes.
Box Survey(const Octree& octree, std::span<const Octree::Entry> entries, std::vector<int>& seen) {
  Box all;
  for (const Octree::Entry& entry : entries) {
    all.Include(entry.box);
    if (!entry.IsCube()) {
      ++seen[entry.first];
      continue;
    }
    const Box inside = Survey(octree, octree.Inside(entry), seen);
    EXPECT_TRUE(inside.min == entry.box.min && inside.max == entry.box.max);
  }
  return all;
}

TEST(Octree, HoldsEachItemOnceInCubesThatFitIt) {
  Random random(1);
  std::vector<Octree::Entry> items = {{Box::Everything(), 1, 0}};
  for (uint32_t i = 1; i < 3000; ++i) {
    // A third are at one point, which no cube can divide.
    const Vector3 corner = i % 3 == 0 ? Vector3{} : random.InCube(-9, 9);
    items.push_back({{corner, corner + (i % 3) * (i % 50) * random.InCube(0, 0.1)}, 1, i});
  }
  const Octree octree(items);
  std::vector<int> seen(items.size());
  Survey(octree, octree.Root(), seen);
  EXPECT_EQ(seen, std::vector<int>(items.size(), 1));
  EXPECT_LT(octree.Root().size(), 20U);
}

}  // namespace
}  // namespace frustum::test
