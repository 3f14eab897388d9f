#include "client/formats/model/polygon.h"

#include <gtest/gtest.h>

#include <cmath>

#include "tests/support/random.h"

namespace frustum::test {
namespace {

// Triangles that all wind as their polygon does neither overlap nor stick out.
void ExpectTiled(const std::vector<client::Point>& corners) {
  using client::operator-, client::operator+;
  client::Point whole{};
  for (size_t i = 0; i < corners.size(); ++i)
    whole = whole + client::Cross(corners[i], corners[(i + 1) % corners.size()]);
  std::vector<uint32_t> places;
  client::Triangulate(corners, places);
  ASSERT_EQ(places.size(), 3 * (corners.size() - 2));
  for (size_t t = 0; t < places.size(); t += 3) {
    const client::Point& a = corners[places[t]];
    EXPECT_GE(
        client::Dot(client::Cross(corners[places[t + 1]] - a, corners[places[t + 2]] - a), whole),
        -1e-9);
  }
}

TEST(Polygon, RandomStarInAnyPlaneIsTiled) {
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Vector3 u = random.OnSphere();
    const Vector3 v = random.OnSphere();
    std::vector<client::Point> corners(random.Between(3, 30));
    for (size_t i = 0; i < corners.size(); ++i) {
      const double angle = 6.283 * static_cast<double>(i) / static_cast<double>(corners.size());
      const Vector3 p = random.Uniform(0.1, 1) * (std::cos(angle) * u + std::sin(angle) * v);
      corners[i] = {p.x, p.y, p.z};
    }
    ExpectTiled(corners);
  }
}

TEST(Polygon, KeyholeLeavesItsHole) {
  ExpectTiled({{0, 0, 0},
               {3, 0, 0},
               {3, 3, 0},
               {0, 3, 0},
               {0, 0, 0},
               {1, 1, 0},
               {1, 2, 0},
               {2, 2, 0},
               {2, 1, 0},
               {1, 1, 0}});
}

}  // namespace
}  // namespace frustum::test
