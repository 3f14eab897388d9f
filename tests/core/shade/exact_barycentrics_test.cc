#include "core/shade/exact_barycentrics.h"

#include "tests/support/matchers.h"
#include "tests/support/random.h"

namespace frustum::test {
namespace {

TEST(ExactBarycentrics, AreThoseOfThePointThatTheRayIsAimedAt) {
  Random random(1);
  for (int i = 0; i < 500; ++i) {
    const std::array<Vector3, 3> at = {random.InCube(-1, 1), random.InCube(-1, 1),
                                       random.InCube(-1, 1)};
    Vector3 shares = random.InCube(0.01, 1);
    shares = shares / (shares.x + shares.y + shares.z);
    const Vector3 ray = Unit(shares.x * at[0] + shares.y * at[1] + shares.z * at[2]);
    EXPECT_TRUE(Near(
        BarycentricsOfSample(SeenAlong(ray, {Point(at[0]), Point(at[1]), Point(at[2])})), shares));
  }
}

TEST(ExactBarycentrics, SampleOutsideGetsTheNearestPointOfTheOutline) {
  // The triangle is (0, 0), (1, 0), (0, 1).
  const auto at = [](double x, double y) {
    return BarycentricsOfSample({{{-x, -y, 1}, {1 - x, -y, 1}, {-x, 1 - y, 1}}});
  };
  EXPECT_TRUE(Near(at(0.25, -0.1), {0.75, 0.25, 0}));
  EXPECT_TRUE(Near(at(0.6, 0.6), {0, 0.5, 0.5}));
  EXPECT_TRUE(Near(at(-0.1, 1.2), {0, 0, 1}));
}

TEST(ExactBarycentrics, TriangleSeenEdgeOnStillGivesAPointOnTheRay) {
  const Vector3 shares = BarycentricsOfSample({{{-1, 0, 2}, {3, 0, 2}, {3, 0, 5}}});
  EXPECT_NEAR(shares.x + shares.y + shares.z, 1, 1e-12);
  EXPECT_NEAR(-shares.x + 3 * (shares.y + shares.z), 0, 1e-12);
}

}  // namespace
}  // namespace frustum::test
