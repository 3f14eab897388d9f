#include "core/shade/ray_barycentrics.h"

#include "tests/support/matchers.h"
#include "tests/support/random.h"

namespace frustum::test {
namespace {

const std::array<Vector4, 3> kFacingTheEye = {Point({0, 0, -1}), Point({1, 0, -1}),
                                              Point({0, 1, -1})};

TEST(RayBarycentrics, AreThoseOfThePointThatTheRayIsAimedAt) {
  Random random(1);
  for (int i = 0; i < 500; ++i) {
    const std::array<Vector3, 3> at = {random.InCube(-1, 1), random.InCube(-1, 1),
                                       random.InCube(-1, 1)};
    Vector3 shares = random.InCube(0.01, 1);
    shares = shares / (shares.x + shares.y + shares.z);
    const Vector3 point = shares.x * at[0] + shares.y * at[1] + shares.z * at[2];
    const Vector3 origin = random.InCube(-2, 2);
    EXPECT_TRUE(Near(BarycentricsAlong({origin, Unit(point - origin)}, i % 2 == 0,
                                       {Point(at[0]), Point(at[1]), Point(at[2])}),
                     shares));
  }
}

TEST(RayBarycentrics, RayThatMissesGetsTheNearestPointOfTheOutline) {
  const auto at = [](double x, double y) {
    return BarycentricsAlong({{x, y, 0}, {0, 0, -1}}, true, kFacingTheEye);
  };
  EXPECT_TRUE(Near(at(0.25, -0.1), {0.75, 0.25, 0}));
  EXPECT_TRUE(Near(at(0.6, 0.6), {0, 0.5, 0.5}));
  EXPECT_TRUE(Near(at(-0.1, 1.2), {0, 0, 1}));
}

TEST(RayBarycentrics, TriangleSeenEdgeOnStillGivesAPointOnTheRay) {
  const Vector3 shares = BarycentricsAlong(
      {{}, {0, 0, -1}}, false, {Point({-1, 0, -2}), Point({3, 0, -2}), Point({3, 0, -5})});
  EXPECT_NEAR(shares.x + shares.y + shares.z, 1, 1e-12);
  EXPECT_NEAR(-shares.x + 3 * (shares.y + shares.z), 0, 1e-12);
}

}  // namespace
}  // namespace frustum::test
