#include "core/grade/simulate/stages/clipping.h"

#include <gtest/gtest.h>

#include "tests/support/matchers.h"

namespace frustum::grade {
namespace {

// Clips a triangle whose first corner is behind the eye. The near plane, z = -w, cuts both of that
// corner's edges three quarters of the way to the other end.
std::vector<ClipVertex> ClippedBy(const ClippingHabits& habits) {
  const auto corners = Unclipped({{{0, 0, -5, -1}, {1, 0, 0, 2}, {0, 1, 0, 2}}});
  std::vector<ClipVertex> polygon(corners.begin(), corners.end());
  StudentClipper(habits).Clip(polygon);
  return polygon;
}

TEST(StudentClipper, CutsAtTheNearPlaneAndInterpolatesThere) {
  const std::vector<ClipVertex> polygon = ClippedBy({});
  ASSERT_EQ(polygon.size(), 4U);
  EXPECT_EQ(polygon[0].position, (Vector4{0.75, 0, -1.25, 1.25}));
  EXPECT_TRUE(test::Near(polygon[0].barycentrics, {0.25, 0.75, 0}));
  EXPECT_TRUE(test::Near(polygon[3].barycentrics, {0.25, 0, 0.75}));
}

TEST(StudentClipper, CopiedAttributesComeFromTheEndThatTheHabitNames) {
  using enum ClippingHabits::Cut;
  // Vertex 0 is on the edge from corner 0 to 1, and vertex 3 on that from corner 2 to 0.
  const auto copies = [](ClippingHabits::Cut cut) {
    const std::vector<ClipVertex> polygon = ClippedBy({.cut = cut});
    return std::pair(polygon.at(0).barycentrics, polygon.at(3).barycentrics);
  };
  EXPECT_EQ(copies(kFromInsideEnd), std::pair(Vector3{0, 1, 0}, Vector3{0, 0, 1}));
  EXPECT_EQ(copies(kFromOutsideEnd), std::pair(Vector3{1, 0, 0}, Vector3{1, 0, 0}));
  EXPECT_EQ(copies(kFromFirstEnd), std::pair(Vector3{1, 0, 0}, Vector3{0, 0, 1}));
}

TEST(StudentClipper, StartingWithTheClosingEdgeOnlyRotatesThePolygon) {
  const std::vector<ClipVertex> usual = ClippedBy({});
  const std::vector<ClipVertex> other = ClippedBy({.closing_edge_first = true});
  ASSERT_EQ(other.size(), 4U);
  for (size_t i = 0; i < 4; ++i) EXPECT_EQ(other[(i + 1) % 4].position, usual[i].position);
}

TEST(StudentClipper, TriangleWithNoCodeForItsCaseIsLeftWholeOrDropped) {
  using enum ClippingHabits::Cases;
  EXPECT_EQ(ClippedBy({.cases = kOneOutside}).size(), 4U);
  EXPECT_EQ(ClippedBy({.cases = kFirstOutside}).size(), 4U);
  EXPECT_EQ(ClippedBy({.cases = kOneInside}).at(0).position.w, -1);
  EXPECT_TRUE(ClippedBy({.cases = kOneInside, .drops_other_cases = true}).empty());
}

TEST(StudentClipper, IgnoringWCutsWhereZAloneReachesThePlane) {
  using enum ClippingHabits::PlaneW;
  EXPECT_DOUBLE_EQ(ClippedBy({.plane_w = kOne}).at(0).position.z, -1);
  EXPECT_DOUBLE_EQ(ClippedBy({.plane_w = kOfInsideEnd}).at(0).position.z, -2);
}

TEST(StudentClipper, TriangleIsDroppedOrLeftWholeByThoseWhoDoNotCut) {
  EXPECT_TRUE(ClippedBy({.dropped_at = kBeforeNear}).empty());
  EXPECT_EQ(ClippedBy({.dropped_at = kBeyondFar}).size(), 4U);
  EXPECT_EQ(ClippedBy({.near = ClippingHabits::Near::kNotClipped}).at(0).position.w, -1);
}

}  // namespace
}  // namespace frustum::grade
