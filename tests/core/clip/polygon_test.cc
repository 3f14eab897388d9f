#include "core/clip/polygon.h"

#include <algorithm>

#include "tests/support/matchers.h"
#include "tests/support/random.h"

namespace frustum::test {
namespace {

Vector4 RandomClipPoint(Random& random) {
  const Vector3 p = random.InCube(-2, 2);
  return {p.x, p.y, p.z, random.Uniform(-1, 3)};
}

TEST(Outcode, HasOneBitForEachPlane) {
  const std::array<Vector3, 6> outside = {
      {{0, 0, -2}, {0, 0, 2}, {-2, 0, 0}, {2, 0, 0}, {0, -2, 0}, {0, 2, 0}}};
  for (int bit = 0; bit < 6; ++bit)
    EXPECT_EQ(ClipVolume{}.OutcodeOf(Point(outside[bit])), 1U << bit);
  EXPECT_EQ(ClipVolume{}.OutcodeOf(Point({1, -1, 1})), 0U);
}

TEST(ClipTriangle, CornerBeforeNearLeavesAQuadrilateral) {
  const auto polygon = ClipTriangle({Point({0, 0, 0}), Point({1, 0, 0}), Point({0, 1, -2})}, {});
  ASSERT_EQ(polygon.size(), 4U);
  EXPECT_EQ(polygon[2].position, Point({0.5, 0.5, -1}));
  EXPECT_EQ(polygon[2].barycentrics, (Vector3{0, 0.5, 0.5}));
  EXPECT_EQ(polygon[3].position, Point({0, 0.5, -1}));
}

TEST(ClipTriangle, TriangleBehindTheEyeLeavesNothing) {
  EXPECT_TRUE(ClipTriangle({{{0, 0, 0, -1}, {0.5, 0, 0, -1}, {0, 0.5, 0, -1}}}, {}).empty());
}

TEST(ClipTriangle, VerticesAreInsideAndAreTheBlendsTheyClaimToBe) {
  Random random(1);
  int vertices = 0;
  for (int i = 0; i < 2000; ++i) {
    const std::array<Vector4, 3> c = {RandomClipPoint(random), RandomClipPoint(random),
                                      RandomClipPoint(random)};
    for (const auto& [position, barycentrics] : ClipTriangle(c, {})) {
      EXPECT_LE(MaxComponent(Abs(Xyz(position))), position.w + 1e-12);
      EXPECT_TRUE(Near(Xyz(barycentrics.x * c[0] + barycentrics.y * c[1] + barycentrics.z * c[2]),
                       Xyz(position)));
      ++vertices;
    }
  }
  EXPECT_GT(vertices, 2000);
}

TEST(ClipTriangle, NeighboursCutTheirSharedEdgeAtTheSamePoints) {
  Random random(2);
  const auto on_first_edge = [](const std::array<Vector4, 3>& corners) {
    std::vector<std::array<double, 4>> points;
    for (const auto& [p, barycentrics] : ClipTriangle(corners, {})) {
      if (barycentrics.z == 0) points.push_back({p.x, p.y, p.z, p.w});
    }
    std::ranges::sort(points);
    return points;
  };
  int edges_in_view = 0;
  for (int i = 0; i < 2000; ++i) {
    const Vector4 a = RandomClipPoint(random);
    const Vector4 b = RandomClipPoint(random);
    const auto points = on_first_edge({a, b, RandomClipPoint(random)});
    EXPECT_EQ(points, on_first_edge({b, a, RandomClipPoint(random)}));
    edges_in_view += points.size() == 2 ? 1 : 0;
  }
  EXPECT_GT(edges_in_view, 500);
}

}  // namespace
}  // namespace frustum::test
