#include "core/grade/judge/color_hull.h"

#include <gtest/gtest.h>

#include "tests/support/random.h"

namespace frustum::grade {
namespace {

TEST(ColorHull, HoldsEveryBlendOfItsColors) {
  test::Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    ColorHull hull;
    Levels blend;
    for (int count = 1; count <= 3; ++count) {
      const Levels color = random.InCube(0, 255);
      hull.Include(color);
      blend = blend + (count == 1 ? 1 : random.Uniform(0, 1)) * (color - blend);
    }
    EXPECT_TRUE(hull.Contains(blend, 1e-9));
  }
}

TEST(ColorHull, OfBlackAndWhiteHoldsOnlyGreysWithinTheSlack) {
  ColorHull hull;
  hull.Include({0, 0, 0});
  hull.Include({255, 255, 255});
  EXPECT_TRUE(hull.Contains({104, 100, 96}, 4));
  EXPECT_FALSE(hull.Contains({105, 100, 96}, 4));
  EXPECT_FALSE(ColorHull().Contains({}, 255));
}

}  // namespace
}  // namespace frustum::grade
