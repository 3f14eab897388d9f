#include "core/clip/line.h"

#include "tests/support/matchers.h"
#include "tests/support/random.h"

namespace frustum::test {
namespace {

std::optional<std::array<ClipVertex, 2>> ClipEnds(Vector4 from, Vector4 to) {
  return ClipLine({from, {1, 0, 0}}, {to, {0, 1, 0}}, {});
}

TEST(ClipLine, CutsBothEndsAndBlendsTheirAttributes) {
  const auto ends = ClipEnds({-3, 0, 0, 1}, {5, 0, 0, 1}).value();
  EXPECT_EQ(ends[0].position, (Vector4{-1, 0, 0, 1}));
  EXPECT_EQ(ends[1].position, (Vector4{1, 0, 0, 1}));
  EXPECT_EQ(ends[0].barycentrics, (Vector3{0.75, 0.25, 0}));
  EXPECT_EQ(ends[1].barycentrics, (Vector3{0.5, 0.5, 0}));
}

TEST(ClipLine, DropsALineThatPassesACorner) { EXPECT_FALSE(ClipEnds({-3, 0, 0, 1}, {0, 3, 0, 1})); }

TEST(ClipLine, KeepsJustThePointsInsideEvenFromBehindTheEye) {
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const Vector4 from = Direction(random.InCube(-2, 2)) + Vector4{0, 0, 0, random.Uniform(-1, 3)};
    const Vector4 to = Direction(random.InCube(-2, 2)) + Vector4{0, 0, 0, random.Uniform(-1, 3)};
    const auto ends = ClipEnds(from, to);
    for (int step = 0; step <= 50; ++step) {
      const double t = step / 50.0;
      const Vector4 p = from + t * (to - from);
      const bool kept =
          ends && (*ends)[0].barycentrics.y <= t && t <= (*ends)[1].barycentrics.y + 1e-12;
      ASSERT_EQ(kept, MaxComponent(Abs(Xyz(p))) <= p.w) << "trial " << trial << ", t = " << t;
    }
  }
}

}  // namespace
}  // namespace frustum::test
