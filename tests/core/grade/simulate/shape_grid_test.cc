#include "core/grade/simulate/shape_grid.h"

#include <gtest/gtest.h>

#include "tests/support/random.h"

namespace frustum::grade {
namespace {

TEST(ShapeGrid, GivesEveryBoxThatHoldsAPointInOrderAndFewOthers) {
  test::Random random(1);
  std::vector<Box> boxes(200);
  for (Box& box : boxes) {
    box.min = {random.Uniform(-50, 100), random.Uniform(0, 100)};
    box.max = box.min + Vector3{random.Uniform(0, 20), random.Uniform(0, 20)};
  }
  const ShapeGrid grid(boxes);
  for (const Box& probe : boxes) {
    for (const Vector3 p : {probe.min, probe.max}) {
      std::vector<uint32_t> holding;
      for (uint32_t i = 0; i < boxes.size(); ++i) {
        const auto [low, high] = boxes[i];
        if (p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y) holding.push_back(i);
      }
      const std::span<const uint32_t> found = grid.At(p.x, p.y);
      ASSERT_TRUE(std::ranges::is_sorted(found));
      ASSERT_TRUE(std::ranges::includes(found, holding));
      ASSERT_LT(found.size(), boxes.size() / 10);
    }
  }
  EXPECT_TRUE(grid.At(1e300, NAN).empty());
  EXPECT_TRUE(ShapeGrid().At(0, 0).empty());
}

}  // namespace
}  // namespace frustum::grade
